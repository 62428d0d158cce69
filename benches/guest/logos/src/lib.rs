//! The guest's lexers under logos. They are a crate of their own because they are slow to compile.
#![no_std]
// Clippy takes the options of two `skip`s for duplicates.
#![allow(clippy::duplicated_attributes)]

use logos::Logos;

include!(concat!(env!("OUT_DIR"), "/scans.rs"));
