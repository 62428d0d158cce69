// Builds elements. A string always becomes a text node, so the user's text can never be markup.

import { effect } from "@preact/signals-core";

export type Child = Node | string | false | undefined;

type Attributes = Record<string, string | number | boolean | undefined>;

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) continue;
    element.setAttribute(name, value === true ? "" : String(value));
  }
  return fill(element, children);
}

export function fill<Parent extends Element>(parent: Parent, children: Child[]): Parent {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
  return parent;
}

/** Keeps the children of `parent` up to date with the signals that `children` reads. */
export function live<Parent extends Element>(parent: Parent, children: () => Child[]): Parent {
  effect(() => void fill(parent, children()));
  return parent;
}

export function shownIf<Shown extends HTMLElement>(isShown: () => boolean, element: Shown): Shown {
  effect(() => void (element.hidden = !isShown()));
  return element;
}
