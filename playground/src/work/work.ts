// The work that is open, with a signal for each field.

import { batch, computed, signal, type ReadonlySignal, type Signal } from "@preact/signals-core";
import type { Kind, Source } from "../../generated/engine.js";
import { parseWork, type Work } from "./schema.ts";

type Signals = { readonly [Field in keyof Work]: Signal<Work[Field]> };

const blank = parseWork({ rules: "" });
const fields = Object.keys(blank) as (keyof Work)[];

export const work = Object.fromEntries(
  fields.map((field) => [field, signal(blank[field])]),
) as Signals;

export function snapshot(): Work {
  return Object.fromEntries(fields.map((field) => [field, work[field].value])) as Work;
}

export function restore(values: Work): void {
  batch(() => {
    for (const field of fields) work[field].value = values[field];
  });
}

/** One of the two texts that lexgen reads. They share the notation and the limits. */
export interface Subject {
  kind: Signal<Kind>;
  text: Signal<string>;
  enumName: Signal<string>;
  source: ReadonlySignal<Source>;
}

function subject(kind: Signal<Kind>, text: Signal<string>, enumName: Signal<string>): Subject {
  const source = computed(() => ({
    kind: kind.value,
    text: text.value,
    enumName: enumName.value,
    textbook: work.textbook.value,
    alphabet: work.alphabet.value,
    limits: work.limits.value,
    allow: work.allow.value,
  }));
  return { kind, text, enumName, source };
}

export const first = subject(work.kind, work.rules, work.enumName);
/** What the first is compared with. */
export const second = subject(work.otherKind, work.otherRules, work.otherEnumName);

export const hasWords = computed(() => work.reading.value === "words");

export function isLexer(kind: Kind): boolean {
  return kind === "spec" || kind === "enum" || kind === "flex";
}
