// Buttons, and form controls that are tied to a signal in both directions.

import { effect, type Signal } from "@preact/signals-core";
import { fill, h, type Child } from "./dom.ts";

export function button(label: Child, run: () => void, name?: string): HTMLButtonElement {
  const element = h("button", { type: "button", "aria-label": name, title: name }, label);
  element.addEventListener("click", () => {
    run();
    // The focus must not vanish with the button.
    if (element.offsetParent === null) {
      document.querySelector<HTMLElement>("[aria-selected=true]")?.focus({ preventScroll: true });
    }
  });
  return element;
}

/** The option of the command line that does the same as a control. Messages speak of those. */
function flagName(flag: string | undefined): Child {
  return flag && h("code", { class: "flag", "aria-hidden": "true" }, flag);
}

export function checkbox(label: string, value: Signal<boolean>, flag?: string): HTMLElement {
  const box = h("input", { type: "checkbox" });
  effect(() => void (box.checked = value.value));
  box.addEventListener("change", () => (value.value = box.checked));
  return h("label", { class: "check", title: flag }, box, label, flagName(flag));
}

export function textField(
  label: Child,
  value: Signal<string>,
  placeholder: string,
  flag?: string,
): HTMLElement {
  const field = h("input", {
    type: "text",
    placeholder,
    spellcheck: "false",
    autocapitalize: "off",
  });
  effect(() => void (field.value = value.value));
  field.addEventListener("input", () => (value.value = field.value));
  return h("label", { class: "field" }, h("span", {}, label), flagName(flag), field);
}

export function select<Value extends string | number>(
  name: string,
  value: Signal<Value>,
  options: () => [Value, string][],
): HTMLSelectElement {
  const element = h("select", { "aria-label": name, title: name });
  let listed: [Value, string][] = [];
  effect(() => {
    const wanted = options();
    // While the rules have errors, their rules and states are not known.
    if (!wanted.some(([option]) => option === value.value)) {
      wanted.push([value.value, String(value.value)]);
    }
    // New options would close the list under the user's hand.
    if (JSON.stringify(wanted) !== JSON.stringify(listed)) {
      listed = wanted;
      fill(
        element,
        listed.map(([, label]) => h("option", {}, label)),
      );
    }
    element.selectedIndex = listed.findIndex(([option]) => option === value.value);
  });
  element.addEventListener("change", () => {
    value.value = listed[element.selectedIndex]?.[0] ?? value.value;
  });
  return element;
}

/** A menu of the keys of `labels`. */
export function menu<Key extends string>(
  name: string,
  value: Signal<Key>,
  labels: Record<Key, string>,
): HTMLSelectElement {
  return select(name, value, () => Object.entries(labels) as [Key, string][]);
}

export function toolbar(...children: Child[]): HTMLElement {
  return h("div", { class: "toolbar" }, ...children);
}

/** Pushes what follows it in a row to the right. */
export function gap(): HTMLElement {
  return h("span", { class: "gap" });
}
