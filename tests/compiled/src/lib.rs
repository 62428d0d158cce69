//! Tests of lexers that `build.rs` generates.

#[cfg(test)]
mod actions;
#[cfg(test)]
mod against_jflex;
#[cfg(test)]
mod against_logos;
#[cfg(test)]
mod against_oracle;
#[cfg(test)]
mod direct_code;
#[cfg(test)]
mod fallback;
#[cfg(test)]
mod growth;
#[cfg(test)]
mod linear_time;
// The programs that the drop-in has to run, here under logos itself. One crate cannot have both under that name.
#[cfg(test)]
#[rustfmt::skip] // tests/released has its own settings.
#[path = "../../released/src/logos_programs.rs"]
mod logos_programs;
#[cfg(doctest)]
mod manual;
#[cfg(test)]
mod parts;
#[cfg(test)]
mod ported;
#[cfg(test)]
mod rule_forms;
#[cfg(test)]
mod runners;
#[cfg(test)]
mod shortcuts;
#[cfg(test)]
mod steering;
#[cfg(test)]
mod tokens;
#[cfg(test)]
mod unruly;
