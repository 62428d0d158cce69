//! The benchmark's lexers under logos, re2c and flex. They are a crate of their own because they are slow to compile.
// Clippy takes the options of two `skip`s for duplicates.
#![allow(clippy::duplicated_attributes)]

pub mod simdjson;

use grammars::consume::Engine;

#[allow(unused_macros)]
macro_rules! c_engine {
    ($name:literal, $grammar:literal, $fold:ident, $branch:ident) => {{
        use grammars::consume::Input;
        unsafe extern "C" {
            fn $fold(text: *mut u8, length: usize) -> u64;
            fn $branch(text: *mut u8, length: usize) -> u64;
        }
        // SAFETY: the text is followed by the two NULs that these lexers stop at.
        Engine {
            name: $name,
            grammar: $grammar,
            fold: |input| unsafe {
                $fold(
                    input.terminated.as_mut_ptr(),
                    input.terminated.len() - Input::PADDING,
                )
            },
            branch: |input| unsafe {
                $branch(
                    input.terminated.as_mut_ptr(),
                    input.terminated.len() - Input::PADDING,
                )
            },
        }
    }};
}

include!(concat!(env!("OUT_DIR"), "/peers.rs"));
