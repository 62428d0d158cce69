// The top of the page: the menu of examples, the link, and light or dark.

import { effect } from "@preact/signals-core";
import { chosen } from "../pointing.ts";
import { EXAMPLES } from "../work/examples.ts";
import { earlier, hasSameTexts, open, type Earlier } from "../work/keeping.ts";
import { linkTo } from "../work/link.ts";
import { KINDS, type Work } from "../work/schema.ts";
import { load, store } from "../work/storage.ts";
import { snapshot } from "../work/work.ts";
import { button, gap } from "./controls.ts";
import { fill, h } from "./dom.ts";
import { icon } from "./icons.ts";
import { notify } from "./notice.ts";
import { copy } from "./saving.ts";

export function header(): HTMLElement {
  const shareButton = button("Copy link", () => void share());
  shareButton.className = "primary";
  return h(
    "header",
    {},
    h("h1", {}, h("img", { src: "icon.svg", alt: "" }), "lexgen ", h("span", {}, "playground")),
    examplesMenu(),
    gap(),
    h("p", {}, "Actions and callbacks do not run here. Your text stays in this browser."),
    shareButton,
    themeButton(),
  );
}

function examplesMenu(): HTMLElement {
  const menu = h("select", { "aria-label": "Examples" });
  // The first option stands for work that is in no other.
  let listed: (Work | undefined)[] = [];
  const showOpenWork = (): void => {
    const current = snapshot();
    const index = listed.findIndex((work) => work && hasSameTexts(work, current));
    menu.selectedIndex = Math.max(index, 0);
  };
  effect(() => {
    const groups = Object.entries(EXAMPLES).map(([label, works]) => ({
      label,
      works: Object.entries(works),
    }));
    const works = earlier.value.map((one): [string, Work] => [title(one), one.work]);
    if (works.length > 0) groups.push({ label: "Your earlier work", works });
    listed = [undefined, ...groups.flatMap((group) => group.works.map(([, work]) => work))];
    const elements = groups.map(({ label, works }) =>
      h("optgroup", { label }, ...works.map(([name]) => h("option", {}, name))),
    );
    fill(menu, [h("option", { disabled: true }, "Examples…"), ...elements]);
    return effect(showOpenWork);
  });
  menu.addEventListener("change", () => {
    const work = listed[menu.selectedIndex];
    chosen.value = undefined;
    if (work) open(work);
  });
  return menu;
}

function title({ work, time }: Earlier): string {
  const when = new Date(time).toLocaleString(undefined, {
    dateStyle: "short",
    timeStyle: "medium",
  });
  return `${KINDS[work.kind]}, ${when}`;
}

async function share(): Promise<void> {
  try {
    const link = await linkTo(snapshot());
    const field = h("input", { type: "text", readonly: true, value: link, "aria-label": "Link" });
    const isCopied = await copy(link);
    notify(isCopied ? "Copied. The link holds all of your work." : "Copy this link:", field);
    field.select();
  } catch (error) {
    notify((error as Error).message);
  }
}

function themeButton(): HTMLElement {
  const system = matchMedia("(prefers-color-scheme: dark)");
  let isDark = load("local", "dark", Boolean);
  const toggle = button(icon("moon"), flip, "Dark theme");
  function show(): void {
    document.documentElement.dataset.theme = (isDark ?? system.matches) ? "dark" : "light";
    toggle.ariaPressed = String(isDark ?? system.matches);
  }
  function flip(): void {
    isDark = !(isDark ?? system.matches);
    store("local", "dark", isDark);
    show();
  }
  system.addEventListener("change", show);
  show();
  return toggle;
}
