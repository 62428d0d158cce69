// The tokens of one input. There may be a million, so an object is made only on request.

import type { Source, Tokens } from "../generated/engine.js";

/** What stands in the place of a rule's index. `engine/src/tokens.rs` has the same numbers. */
export const NO_MATCH = -1;
export const TOO_LONG = -2;

const FIELDS = ["from", "to", "start", "end", "line", "column", "rule", "state"] as const;
type Field = (typeof FIELDS)[number];

/** `from` and `to` count as JavaScript does, and `start` and `end` count bytes. */
export type Token = Record<Field, number> & { index: number };

export class TokenList {
  readonly length: number;
  /** What was scanned, and by which rules. */
  readonly input: string;
  readonly source: Source;
  readonly #numbers: Int32Array;
  readonly #groups = new Map<number, [string, string][]>();
  #bytes: Uint8Array | undefined;
  #counts: Map<number, number> | undefined;

  constructor(source: Source, input: string, { numbers, groups }: Tokens) {
    this.length = numbers.length / FIELDS.length;
    this.input = input;
    this.source = source;
    this.#numbers = numbers;
    for (const [index, name, text] of groups) {
      this.#groups.set(index, [...this.groups(index), [name, text]]);
    }
  }

  at(index: number): Token | undefined {
    if (index < 0 || index >= this.length) return undefined;
    const fields = FIELDS.map((field) => [field, this.#get(index, field)]);
    return { ...(Object.fromEntries(fields) as Record<Field, number>), index };
  }

  /** The index of the first token that ends after `place`, or else the number of tokens. */
  indexAfter(place: number): number {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#get(middle, "to") > place) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** How many tokens each rule has, with the errors. The rules are in the order of their first. */
  get counts(): Map<number, number> {
    if (!this.#counts) {
      this.#counts = new Map();
      for (let index = 0; index < this.length; index++) {
        const rule = this.#get(index, "rule");
        this.#counts.set(rule, (this.#counts.get(rule) ?? 0) + 1);
      }
    }
    return this.#counts;
  }

  /** The bytes of the input from `start` to `end`. */
  bytes(start: number, end: number): Uint8Array {
    this.#bytes ??= new TextEncoder().encode(this.input);
    return this.#bytes.subarray(start, end);
  }

  /** The name and the text of each named group of a token. */
  groups(index: number): [string, string][] {
    return this.#groups.get(index) ?? [];
  }

  #get(index: number, field: Field): number {
    return this.#numbers[index * FIELDS.length + FIELDS.indexOf(field)] ?? 0;
  }
}
