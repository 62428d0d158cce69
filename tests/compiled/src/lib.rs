//! Tests of lexers that `build.rs` generates. The fuzz targets use the model too.

pub mod model;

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
mod growth;
#[cfg(test)]
mod linear_time;
#[cfg(test)]
#[path = "../../released/src/logos_programs.rs"]
mod logos_programs;
#[cfg(doctest)]
mod manual;
#[cfg(test)]
mod parts;
#[cfg(test)]
mod ported;
#[cfg(test)]
mod random_specs;
#[cfg(test)]
mod runners;
#[cfg(test)]
#[allow(dead_code)]
#[path = "../../../lexgen-core/tests/core/seeded/mod.rs"]
mod seeded;
#[cfg(test)]
mod shortcuts;
#[cfg(test)]
mod tokens;
#[cfg(test)]
mod unruly;
#[cfg(test)]
mod walk;
