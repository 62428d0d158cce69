// The commands of `package.json`.

import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createServer } from "vite";
import { PLAYGROUND } from "../scripts/tools.js";
import { expect, test } from "./playground.ts";

/** What a script prints when it fails, with only the programs of the folder `PATH`. */
function failure(folder: string, script: string, PATH: string) {
  const path = join(folder, "scripts", script);
  const { status, stderr } = spawnSync(process.execPath, [path], {
    env: { PATH },
    encoding: "utf8",
  });
  expect(status).toBe(1);
  return stderr;
}

test("each missing tool gets its advice", () => {
  const empty = test.info().outputPath();
  expect(failure(PLAYGROUND, "build-engine.js", empty)).toContain("https://rustup.rs");
  expect(failure(PLAYGROUND, "require-chromium.js", empty)).toContain("apt install chromium");

  const withoutTarget = test.info().outputPath("bin");
  mkdirSync(withoutTarget);
  for (const name of ["rustc", "cargo"]) {
    writeFileSync(join(withoutTarget, name), "#!/bin/sh\necho /nowhere\n", { mode: 0o755 });
  }
  expect(failure(PLAYGROUND, "build-engine.js", withoutTarget)).toContain(
    "rustup target add wasm32-unknown-unknown",
  );

  const fresh = test.info().outputPath("clone");
  cpSync(join(PLAYGROUND, "scripts"), join(fresh, "scripts"), { recursive: true });
  expect(failure(fresh, "build-engine.js", empty)).toContain("npm ci");
});

test("the server of `npm run dev` serves a page that works", async ({ playground, page }) => {
  const server = await createServer({ root: PLAYGROUND, cacheDir: test.info().outputPath() });
  try {
    await server.listen();
    await page.goto(server.resolvedUrls?.local[0] ?? "");
    await expect(page.locator(".token").first()).toHaveText("2.5");
    await playground.choose("Examples", "Backing up");
    await expect(page.locator(".current")).toHaveText("0");
  } finally {
    await server.close();
  }
});
