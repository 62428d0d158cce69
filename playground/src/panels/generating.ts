// The tabs that show what `lexgen SPEC`, the derive and `lexgen import` write.

import { effect } from "@preact/signals-core";
import { button, checkbox, gap, toolbar } from "../ui/controls.ts";
import { h, shownIf } from "../ui/dom.ts";
import { hint } from "../ui/messages.ts";
import { open } from "../work/keeping.ts";
import { parseWork } from "../work/schema.ts";
import { work } from "../work/work.ts";
import { job } from "../workers/job.ts";
import { tabEngine } from "../workers/workers.ts";
import { outputView } from "./output.ts";
import type { Context } from "./tabs.ts";

const isSpec = (): boolean => work.kind.value === "spec";
const isEnum = (): boolean => work.kind.value === "enum";
const isFlex = (): boolean => work.kind.value === "flex";

/** `elements` if the tab is for this kind of rules, and otherwise a hint. */
function onlyIf(applies: () => boolean, otherwise: string, elements: HTMLElement[]): HTMLElement[] {
  const shown = elements.map((element) => shownIf(applies, element));
  return [...shown, shownIf(() => !applies(), hint(otherwise))];
}

export function rustPanel({ lexer, source }: Context): HTMLElement[] {
  const applies = (): boolean => isSpec() || isEnum();
  const rust = job("Generating Rust", (signal) => {
    if (!source.value || !applies()) return undefined;
    const { noStd, noUnsafe, linkRuntime } = work;
    const target = { noStd: noStd.value, noUnsafe: noUnsafe.value, linkRuntime: linkRuntime.value };
    return tabEngine.call({ signal }, "generate", source.value, target);
  });
  const { buttons, element } = outputView(
    lexer,
    "The generated Rust",
    rust,
    () => "scanner.rs",
    true,
  );
  const options = [
    checkbox("No std", work.noStd, "--no-std"),
    checkbox("No unsafe", work.noUnsafe, "--no-unsafe"),
    checkbox("Link the runtime", work.linkRuntime, "--link-runtime"),
  ];
  const controls = [
    ...options.map((option) => shownIf(isSpec, option)),
    shownIf(isEnum, h("span", {}, "What the derive adds to your enum")),
  ];
  return onlyIf(
    applies,
    "Rust is generated from a spec or a token enum. The tab Import makes a spec of a flex file.",
    [toolbar(...controls, gap(), ...buttons), element],
  );
}

export function importPanel({ lexer, source }: Context): HTMLElement[] {
  const applies = (): boolean => isSpec() || isFlex();
  const spec = job("Importing", (signal) => {
    if (!source.value || !applies()) return undefined;
    return tabEngine.call({ signal }, "import", source.value, work.importText.value && isFlex());
  });
  const { buttons, element } = outputView(
    lexer,
    "The imported spec",
    spec,
    () => "scanner.lex",
    true,
  );
  const use = button("Open as the rules", () => {
    open(parseWork({ rules: spec.value.value?.text, input: work.input.value }));
  });
  effect(() => void (use.disabled = spec.isRunning.value || !spec.value.value));
  const asText = shownIf(isFlex, checkbox("Always scan text", work.importText, "--text"));
  return onlyIf(applies, "To turn a flex or JFlex file into a spec, paste it as the rules.", [
    toolbar(h("span", {}, "A flex or JFlex file as a spec"), asText, gap(), use, ...buttons),
    element,
  ]);
}
