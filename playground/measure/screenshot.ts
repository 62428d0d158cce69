// Writes the picture at the top of the README.

import { join } from "node:path";
import { REPOSITORY } from "../tests/command.ts";
import { test } from "../tests/playground.ts";

test.use({ viewport: { width: 1280, height: 660 }, deviceScaleFactor: 1.5 });

test("the screenshot", async ({ playground, page }) => {
  await playground.open();
  await page.getByRole("separator", { name: "Width of the rules" }).press("ArrowRight");
  await page.locator(".rules .cm-scroller").evaluate((rules) => rules.scrollTo(0, 1000));
  await playground.tab("Diagram");
  await playground.panel.getByLabel("Rule to show").selectOption({ index: 1 });
  await page.locator(".token", { hasText: "7" }).click();
  await playground.idle();
  for (let step = 0; step < 2; step++) await playground.click("Step forward");
  await page.mouse.move(0, 0);
  await page.screenshot({ path: join(REPOSITORY, "docs/playground.png") });
});
