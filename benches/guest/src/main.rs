//! Scans one file once, and writes the checksum as eight bytes, which take the same instructions whatever their value.

use std::io::Write;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [engine, grammar, file] = &arguments[..] else {
        return Err("usage: scan ENGINE GRAMMAR FILE".into());
    };
    let text = std::fs::read_to_string(file)?;
    let checksum = guest::checksum(engine.parse()?, grammar.parse()?, &text);
    Ok(std::io::stdout().write_all(&checksum.to_le_bytes())?)
}
