//! Languages that describe interfaces.

use crate::{BLANKS, BLOCK_COMMENT, Grammar};

pub const PROTOBUF: Grammar = Grammar {
    name: "protobuf",
    keywords: "bool bytes double edition enum extend extensions false fixed32 fixed64 float group import inf int32 int64 \
        map max message nan oneof option optional package public repeated required reserved returns rpc service \
        sfixed32 sfixed64 sint32 sint64 stream string syntax to true uint32 uint64 weak",
    caseless: false,
    punctuation: "( ) [ ] { } < > , ; : . = + - /",
    patterns: &[
        "[A-Za-z_][A-Za-z0-9_]*",
        "0[xX][0-9a-fA-F]+|[0-9]+",
        r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+",
        r#""([^"\\\n]|\\[^\n])*"|'([^'\\\n]|\\[^\n])*'"#,
    ],
    skipped: &[BLANKS, r"//[^\n]*", BLOCK_COMMENT],
};

/// A word in kebab case. A `%` lets it be a keyword.
macro_rules! wit_name {
    () => {
        "%?[A-Za-z][A-Za-z0-9]*(-[A-Za-z0-9]+)*"
    };
}

macro_rules! wit_version {
    () => {
        r"[0-9]+\.[0-9]+\.[0-9]+([-+][A-Za-z0-9-]+(\.[A-Za-z0-9-]+)*)?"
    };
}

/// The interface language of WebAssembly's components.
pub const WIT: Grammar = Grammar {
    name: "wit",
    keywords: "as async bool borrow char constructor enum error-context export f32 f64 flags from func future import \
        include interface list option own package record resource result s16 s32 s64 s8 static stream string tuple \
        type u16 u32 u64 u8 use variant with world",
    caseless: false,
    punctuation: "( ) { } < > , ; : . = -> * / @ _",
    patterns: &[
        wit_name!(),
        // A package, or an interface of one: `wasi:io/streams@0.2.0`.
        concat!(
            wit_name!(),
            ":",
            wit_name!(),
            "(/",
            wit_name!(),
            ")?(@",
            wit_version!(),
            ")?"
        ),
        wit_version!(),
        "[0-9]+",
        r#""([^"\\\n]|\\[^\n])*""#,
        r"///[^\n]*",
    ],
    skipped: &[BLANKS, r"//[^\n]*", BLOCK_COMMENT],
};
