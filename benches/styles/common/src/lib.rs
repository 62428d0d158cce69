//! What the lexers in everyday styles share. Nothing here depends on logos or on lexgen.

mod c_tokens;
mod checksum;

pub use checksum::{Checksum, Float};

/// One row of the table, under one tool.
pub struct Style {
    pub name: &'static str,
    pub language: Language,
    pub scan: Scan,
}

/// Adds all tokens of a text to a checksum, and returns its value.
pub type Scan = fn(&str, Checksum) -> u64;

/// Which input a style scans.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Language {
    C,
    Css,
    Csv,
    Log,
    Lua,
    Template,
    Toml,
    Xml,
}

/// Defines `scan`, a [`Scan`] that calls `next()` in a loop. It is not inlined, so that a profile names it.
#[macro_export]
macro_rules! define_scan {
    ($token:ident) => {
        #[inline(never)]
        pub fn scan(text: &str, mut checksum: $crate::Checksum) -> u64 {
            let mut lexer = $token::lexer(text);
            while let Some(token) = lexer.next() {
                checksum.add(&token, lexer.span());
            }
            checksum.value()
        }
    };
}
