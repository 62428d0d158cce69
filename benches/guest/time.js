// Times the guest. The arguments are the number of rounds, the module, and then a grammar's index and a file for each
// input. For each input it prints the best seconds of logos and of lexgen. Every round runs both on every input.
"use strict";
const fs = require("node:fs");

const PAGE_SIZE = 65536;
const ENGINES = [0, 1];

const [rounds, wasm, ...pairs] = process.argv.slice(2);
const guest = new WebAssembly.Instance(new WebAssembly.Module(fs.readFileSync(wasm))).exports;

const inputs = [];
for (let index = 0; index < pairs.length; index += 2) {
    const [grammar, file] = [Number(pairs[index]), pairs[index + 1]];
    const bytes = fs.readFileSync(file);
    const start = guest.memory.grow(Math.ceil(bytes.length / PAGE_SIZE)) * PAGE_SIZE;
    new Uint8Array(guest.memory.buffer).set(bytes, start);
    const scan = (engine) => guest.checksum(engine, grammar, start, bytes.length);
    if (scan(0) !== scan(1)) {
        throw new Error(`the lexers disagree on ${file}`);
    }
    inputs.push({ scan, start, length: bytes.length, best: [Infinity, Infinity] });
}

// Otherwise the first lexer alone would pay for bringing the input into the cache.
function warm(input) {
    const bytes = new Uint8Array(guest.memory.buffer, input.start, input.length);
    for (let at = 0; at < bytes.length; at += 64) {
        input.touched ^= bytes[at];
    }
}

for (let round = 0; round < Number(rounds); round++) {
    for (const input of inputs) {
        for (const engine of ENGINES) {
            warm(input);
            const start = process.hrtime.bigint();
            input.scan(engine);
            input.best[engine] = Math.min(input.best[engine], Number(process.hrtime.bigint() - start) / 1e9);
        }
    }
}
for (const input of inputs) {
    console.log(input.best.join(" "));
}
