// Light and dark, the keyboard, and a phone's width.

import type { Page } from "@playwright/test";
import axe from "axe-core";
import { expect, spec, test } from "./playground.ts";

/** What axe finds wrong, such as weak contrast or a control without a name. */
async function violations(page: Page) {
  await page.evaluate(axe.source);
  const results = await page.evaluate<axe.AxeResults>("axe.run()");
  return results.violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`));
}

function brightness(page: Page) {
  return page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
}

for (const colorScheme of ["light", "dark"] as const) {
  test(`each tab passes axe in ${colorScheme}`, async ({ playground, page }) => {
    await page.emulateMedia({ colorScheme });
    await playground.open();
    expect((await brightness(page)) > 128).toBe(colorScheme === "light");
    await playground.choose("Examples", "Are two lexers the same?");
    for (const tab of await page.getByRole("tab").allTextContents()) {
      await playground.tab(tab);
      expect(await violations(page), tab).toEqual([]);
    }
    await playground.choose("Examples", "Calculator");
    expect(await violations(page)).toEqual([]);
  });
}

test("a chosen theme is kept", async ({ playground, page }) => {
  await playground.open();
  await playground.click("Dark theme");
  await page.reload();
  await playground.idle();
  expect(await brightness(page)).toBeLessThan(128);
});

test("the keyboard reaches and works everything", async ({ playground, page }) => {
  await playground.open({ rules: spec("a+ { }", "b { }"), input: "aabab" });
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
    await playground.idle();
  };
  /** Presses Tab until something with this name has the focus. */
  const tabTo = async (name: string) => {
    const focused = () => document.activeElement?.ariaLabel ?? document.activeElement?.textContent;
    for (let count = 0; count < 25; count++) {
      await page.keyboard.press("Tab");
      if ((await page.evaluate(focused))?.startsWith(name)) return;
    }
    throw new Error(`Tab does not reach ${name}`);
  };

  await tabTo("Rules");
  await press("ControlOrMeta+End");
  await expect(page.locator(".token.pointed")).toHaveText(["b", "b"]);
  await tabTo("Width of the rules");
  const width = async () => (await page.locator(".pane").first().boundingBox())?.width ?? 0;
  const before = await width();
  await press("ArrowLeft");
  expect(await width()).toBeLessThan(before);
  await tabTo("Input");
  await press("ArrowRight", "ArrowRight");
  await expect(playground.status).toContainText('"b": state YYINITIAL, rule 2');
  await tabTo("Tokens. The arrow keys");
  await press("ArrowDown");
  await expect(playground.status).toContainText('"a": state YYINITIAL, rule 1');
  await press("Home");
  await expect(playground.status).toContainText('"aa": state YYINITIAL, rule 1');
  await press("Shift+Tab", "ArrowRight");
  await expect(page.getByRole("tab", { selected: true })).toHaveText("Diagram");
  await tabTo("Step forward");
  await press("Enter");
  await expect(page.locator(".narration")).toContainText('Read "a"');
});

test("colour is not the only sign", async ({ playground, page }) => {
  await playground.open({ rules: spec("a { }", "b { }"), input: "ab?", tab: "diagram" });
  await expect(page.locator(".rule-numbers .chip")).toHaveText(["1", "2"]);
  await expect(page.locator(".token").first()).toHaveCSS("box-shadow", /inset/);
  await expect(page.locator(".token.unmatched")).toHaveCSS("text-decoration-style", "wavy");
  await expect(page.locator(".current ellipse")).toHaveCSS("stroke-width", "2.6px");
  await expect(page.locator(".state:not(.current) path").first()).toHaveCSS("stroke-width", "1px");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

  test("no control is out of reach", async ({ playground, page }) => {
    await playground.open();
    await playground.choose("Examples", "Strings and comments that nest");
    await page.locator(".token", { hasText: "greet" }).tap();
    await expect(playground.status).toContainText('"greet": state YYINITIAL, rule 1');
    await playground.click("Options");
    for (const tab of await page.getByRole("tab").allTextContents()) {
      await playground.tab(tab);
      const outside = await page
        .locator(":is(button, select, input):visible")
        .evaluateAll((all) => {
          const isOutside = ({ left, right }: DOMRect) => left < 0 || right > 360;
          return all
            .filter((one) => isOutside(one.getBoundingClientRect()))
            .map((one) => one.outerHTML);
        });
      expect(outside, tab).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), tab).toBe(360);
    }
  });
});
