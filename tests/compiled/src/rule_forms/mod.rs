//! The forms of docs/rules.md in a generated scanner. The same cases run standalone and linked.
#![allow(clippy::duplicate_mod)]

#[path = "."]
mod standalone {
    include!(concat!(env!("OUT_DIR"), "/rule_forms.rs"));
    mod cases;
}

#[path = "."]
mod linked {
    include!(concat!(env!("OUT_DIR"), "/linked_rule_forms.rs"));
    mod cases;
}
