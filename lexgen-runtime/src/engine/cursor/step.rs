//! What `Cursor::advance` gives.

/// What the cursor has found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// A rule has matched, and its action has this number.
    Match(usize),
    /// The input has ended.
    End,
    /// The input is incomplete, and more of it is needed.
    Pending,
    /// No rule matches.
    Unmatched,
    /// The match has passed the token limit.
    TooLong,
    /// The cursor is halted, since an action has emitted further tokens.
    Emitted,
}
