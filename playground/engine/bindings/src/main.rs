//! `bindings WASM FOLDER NAME` writes the JavaScript and the TypeScript types around the engine.
//!
//! It does what the program `wasm-bindgen` does. That has to have exactly the version of the crate,
//! which the lock file ensures here, with nothing to install.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [wasm, folder, name] = &arguments[..] else {
        return Err("usage: bindings WASM FOLDER NAME".into());
    };
    wasm_bindgen_cli_support::Bindgen::new()
        .input_path(wasm)
        .out_name(name)
        .web(true)?
        .typescript(true)
        .remove_name_section(true)
        .generate(folder)?;
    Ok(())
}
