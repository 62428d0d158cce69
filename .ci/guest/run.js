// Runs the checks of src/lib.rs. The arguments are the module, and "vectors" or "portable" for the path that it must take.
"use strict";
const assert = require("node:assert");
const fs = require("node:fs");

const [file, path] = process.argv.slice(2);
const guest = new WebAssembly.Instance(new WebAssembly.Module(fs.readFileSync(file))).exports;
assert.equal(guest.has_vectors() ? "vectors" : "portable", path);
for (let offset = 0; offset <= guest.last_offset(); offset++) {
    assert(guest.scans(offset), `wrong tokens at offset ${offset}`);
    assert(guest.validates(offset), `wrong verdict on UTF-8 at offset ${offset}`);
}
console.log(`${path}: ok`);
