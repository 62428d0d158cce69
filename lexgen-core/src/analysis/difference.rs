//! The answer of a comparison that fails.

use std::fmt;

use crate::automata::example::Example;

/// What tells two lexers or two languages apart. See
/// [`Compiled::compare`](crate::Compiled::compare) and
/// [`Language::compare`](crate::Language::compare).
///
/// ```
/// use lexgen_core::{Language, Pattern};
///
/// let language = |regex| Language::new(&Pattern::regex(regex)?);
/// let difference = language("a*")?.compare(&language("a+")?)?.unwrap();
/// assert_eq!(difference.outcomes, ["accepts it", "rejects it"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The lexical state, by the first side's name for it, if they are lexers that differ in one.
    pub state: Option<String>,
    /// A shortest input on which they differ, unless they differ in their states or their token
    /// size limits.
    pub input: Option<Example>,
    /// What each side does, in words.
    pub outcomes: [String; 2],
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("they differ")?;
        if let Some(state) = &self.state {
            write!(f, " in the state `{state}`")?;
        }
        if let Some(input) = &self.input {
            write!(f, " on {input}")?;
        }
        write!(
            f,
            "\n  the first {}\n  the second {}",
            self.outcomes[0], self.outcomes[1]
        )
    }
}
