//! What the output of the commands calls a rule.

use lexgen_core::Rule;
use lexgen_core::internal::enum_pattern;
pub use lexgen_core::internal::rule_title as title;

/// The number and the title of the rule at `index`, cut to fit a column of a table.
pub fn cell(index: usize, rule: &Rule) -> String {
    let start = |text: &str, most: usize| text.chars().take(most).collect::<String>();
    // The two parts are cut separately, so that a long variant does not push out its pattern.
    let name = start(&format!("{} {}", index + 1, rule.label()), 28);
    match enum_pattern(rule) {
        Some(pattern) => format!("{name} {}", start(&pattern, 24)),
        None => name,
    }
}
