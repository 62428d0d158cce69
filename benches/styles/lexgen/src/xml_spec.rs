//! XML by the standalone scanner that is generated from `xml.lex`.

use styles_common::Checksum;

mod generated {
    include!(concat!(env!("OUT_DIR"), "/xml.rs"));
}

#[inline(never)]
pub fn scan(text: &str, mut checksum: Checksum) -> u64 {
    let mut scanner = generated::Xml::new(text);
    while let Some(token) = scanner.next() {
        checksum.add(&token.map_err(drop), scanner.span());
    }
    checksum.value()
}
