// The `lexgen` command of this checkout. What it prints is what the page has to show.

import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PLAYGROUND } from "../scripts/tools.js";

export const REPOSITORY = join(PLAYGROUND, "..");

/** Builds the command, once for all tests, unless `LEXGEN` has its path already. */
export default function build() {
  if (process.env.LEXGEN) return;
  const parameters = ["build", "--locked", "-p", "lexgen-cli", "--message-format=json"];
  const lines = execFileSync("cargo", parameters, {
    cwd: REPOSITORY,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
  process.env.LEXGEN = jsonLines<{ executable?: string }>(lines).find(
    (line) => line.executable,
  )?.executable;
}

export function jsonLines<Line>(text: string) {
  return text.split("\n").flatMap((line) => (line === "" ? [] : [JSON.parse(line) as Line]));
}

export function projectFile(path: string) {
  return readFileSync(join(REPOSITORY, path), "utf8");
}

/** Runs the command in a folder with these files. */
export function lexgen(parameters: string[], files: Record<string, string> = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "lexgen-playground-"));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    const options = { cwd, encoding: "utf8", maxBuffer: 1 << 30 } as const;
    const { stdout, stderr, error } = spawnSync(process.env.LEXGEN ?? "", parameters, options);
    if (error) throw error;
    return { stdout, stderr };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
