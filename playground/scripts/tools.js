// Finds and runs the tools that the playground needs. A missing one ends the script with advice.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import process from "node:process";
import { fileURLToPath, URL } from "node:url";

export const PLAYGROUND = fileURLToPath(new URL("..", import.meta.url));
export const WASM = "wasm32-unknown-unknown";

/**
 * @param {string} lack
 * @param {string} advice
 * @returns {never}
 */
function fail(lack, advice) {
  process.stderr.write(`error: ${lack}\nhelp: ${advice}\n`);
  process.exit(1);
}

/**
 * Runs a program in the playground's folder. If it fails, so does the script.
 * @param {string} program
 * @param {string[]} parameters
 * @returns {void}
 */
export function run(program, parameters) {
  const { status } = spawnSync(program, parameters, { cwd: PLAYGROUND, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

/** @returns {void} */
export function requirePackages() {
  if (!existsSync(join(PLAYGROUND, "node_modules", "vite"))) {
    fail("the playground's packages are not installed", "run `npm ci` in the folder playground");
  }
}

/** @returns {void} */
export function requireRust() {
  const library = spawnSync("rustc", ["--print", "target-libdir", "--target", WASM], {
    encoding: "utf8",
  });
  if (library.error || spawnSync("cargo", ["--version"]).error) {
    fail("the playground needs Rust", "install it from https://rustup.rs");
  }
  if (!existsSync(library.stdout.trim())) {
    fail("this Rust cannot compile to WebAssembly", `run \`rustup target add ${WASM}\``);
  }
}

/**
 * The browser that the tests drive.
 * @returns {string}
 */
export function requireChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const chosen = process.env.CHROMIUM;
  return (
    (chosen ? [chosen] : onPath).find(existsSync) ??
    fail(
      "the tests need Chromium",
      "install it, as with `sudo apt install chromium`, or set CHROMIUM to its path",
    )
  );
}
