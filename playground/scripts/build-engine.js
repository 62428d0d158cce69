// Compiles the crate in engine/ to WebAssembly, and writes it with its bindings to generated/.

import { requirePackages, requireRust, run, WASM } from "./tools.js";

requirePackages();
requireRust();

const target = "engine/target";
const workspace = ["--locked", "--manifest-path", "engine/Cargo.toml", "--target-dir", target];

for (const [name, features] of Object.entries({ lexer: "", engine: "tabs" })) {
  const wasm = `${target}/${WASM}/release/lexgen_playground.wasm`;
  run("cargo", ["build", ...workspace, "--release", "--target", WASM, "--features", features]);
  run("cargo", ["run", ...workspace, "--package", "bindings", "--", wasm, "generated", name]);
}
