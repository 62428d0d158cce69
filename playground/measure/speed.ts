// Prints the figures of docs/playground.md. It checks none of them, since machines differ.

import type { Locator } from "@playwright/test";
import { projectFile } from "../tests/command.ts";
import { test, type Playground } from "../tests/playground.ts";

const KEYSTROKES = 100;
const rules = projectFile("examples/c/c.lex");
const sample = projectFile("examples/c/sample.c");

/** The milliseconds from a key going down to the end of the first frame that has its tokens. */
function watchNextKey(): void {
  const isBusy = (): boolean => document.querySelector(".input [aria-busy=true]") !== null;
  const delay = new Promise<number>((resolve) => {
    const watch = ({ timeStamp }: Event): void => {
      let wasBusy = false;
      const observer = new MutationObserver(() => {
        if (isBusy()) wasBusy = true;
        if (isBusy() || !wasBusy) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
      });
      observer.observe(document.body, { subtree: true, attributeFilter: ["aria-busy"] });
    };
    addEventListener("keydown", watch, { once: true, capture: true });
  });
  Object.assign(window, { delay });
}

async function report(what: string, { page }: Playground, editor: Locator): Promise<void> {
  await editor.focus();
  await page.keyboard.press("ControlOrMeta+End");
  // In the rules, each keystroke then makes this rule longer.
  if ((await editor.getAttribute("aria-label")) === "Rules") {
    await page.keyboard.insertText("@ { }");
    for (let step = 0; step < " { }".length; step++) await page.keyboard.press("ArrowLeft");
  }
  const delays: number[] = [];
  for (let count = 0; count < KEYSTROKES; count++) {
    await page.waitForTimeout(150);
    await page.waitForSelector("[aria-busy=true]", { state: "detached" });
    await page.evaluate(watchNextKey);
    await page.keyboard.press("x");
    delays.push(await page.evaluate<number>("window.delay"));
  }
  delays.sort((a, b) => a - b);
  const within = (percent: number): string =>
    `${percent}% within ${delays[(KEYSTROKES * percent) / 100 - 1]?.toFixed() ?? ""} ms`;
  console.log(`${what}: ${[50, 95, 100].map(within).join(", ")}`);
}

test("a keystroke", async ({ playground }) => {
  await playground.open({ rules, input: sample });
  await report("in the input", playground, playground.input);
  await report("in the rules", playground, playground.rules);
  await playground.open({ rules, input: sample.repeat(Math.ceil(1e6 / sample.length)) });
  await report("in 1 MB of input", playground, playground.input);
});
