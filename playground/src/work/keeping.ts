// Where work comes from, and how it is kept. Nothing replaces work without putting it aside first.

import { effect, signal } from "@preact/signals-core";
import { notify } from "../ui/notice.ts";
import { EXAMPLES, FIRST_EXAMPLE } from "./examples.ts";
import { readLink } from "./link.ts";
import { parseWork, type Work } from "./schema.ts";
import { load, store } from "./storage.ts";
import { restore, snapshot } from "./work.ts";

const MOST_EARLIER = 10;
const SAVE_DELAY_MS = 400;

export interface Earlier {
  work: Work;
  /** When it was put aside, as `Date.now` gives that. */
  time: number;
}

function loadEarlier(): Earlier[] | undefined {
  return load("local", "earlier", (list) =>
    (list as Earlier[]).map(({ work, time }) => ({ work: parseWork(work), time })),
  );
}

/** The work that was put aside, the latest first. */
export const earlier = signal(loadEarlier() ?? []);

export function hasSameTexts(a: Work, b: Work): boolean {
  return a.rules === b.rules && a.input === b.input && a.otherRules === b.otherRules;
}

/** Opens `next`. The open work is put aside, unless it is only an example. */
export function open(next: Work): void {
  const current = snapshot();
  const examples = Object.values(EXAMPLES).flatMap((group) => Object.values(group));
  if (![next, ...examples].some((known) => hasSameTexts(known, current))) {
    // Another tab may have put work aside too.
    const all = [{ work: current, time: Date.now() }, ...(loadEarlier() ?? []), ...earlier.value];
    const isNew = (one: Earlier, index: number): boolean =>
      all.findIndex((other) => hasSameTexts(one.work, other.work)) === index;
    earlier.value = all.filter(isNew).slice(0, MOST_EARLIER);
    const isStored = store("local", "earlier", earlier.value);
    const until = isStored ? "" : " until you leave this page";
    const goBack = { label: "Go back to it", run: () => open(current) };
    notify(`Your earlier work is in the menu of examples${until}.`, goBack);
  }
  restore(next);
}

/** Opens the work of the last visit and then that of the link, and saves each change. */
export async function startKeeping(): Promise<void> {
  // Each tab has work of its own, and a new tab starts with the latest of any.
  restore(load("session", "work", parseWork) ?? load("local", "work", parseWork) ?? FIRST_EXAMPLE);
  await followLink();
  addEventListener("hashchange", () => void followLink());
  saveChanges();
}

async function followLink(): Promise<void> {
  const fragment = location.hash.slice(1);
  if (fragment === "") return;
  try {
    open(await readLink(fragment));
  } catch (error) {
    notify(`${(error as Error).message} Your work is unchanged.`);
  }
  // Otherwise a reload would undo the edits that follow.
  history.replaceState(null, "", location.pathname + location.search);
}

function saveChanges(): void {
  let unsaved: Work | undefined;
  let wasSaved = true;
  const save = (): void => {
    if (!unsaved) return;
    const isSaved = store("session", "work", unsaved);
    store("local", "work", unsaved);
    if (wasSaved && !isSaved) {
      notify("The browser has no room for this work, so a reload will lose your latest changes.");
    }
    wasSaved = isSaved;
    unsaved = undefined;
  };
  effect(() => {
    unsaved = snapshot();
    const timer = setTimeout(save, SAVE_DELAY_MS);
    return () => clearTimeout(timer);
  });
  document.addEventListener("visibilitychange", save);
  addEventListener("pagehide", save);
}
