// Writes the picture at the top of the README.

import { join } from "node:path";
import { REPOSITORY } from "../tests/command.ts";
import { test } from "../tests/playground.ts";

test.use({ viewport: { width: 1240, height: 700 }, deviceScaleFactor: 1.5 });

test("the screenshot", async ({ playground, page }) => {
  await playground.open();
  await playground.tab("Diagram");
  await page.locator(".token", { hasText: "7" }).click();
  await playground.idle();
  for (let step = 0; step < 2; step++) await playground.click("Step forward");
  await page.mouse.move(0, 0);
  await page.screenshot({ path: join(REPOSITORY, "docs/playground.png") });
});
