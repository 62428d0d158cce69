//! What a step of a cursor gives.

/// What has to be done about the cursor's new match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// A rule has matched, whose code has this number.
    Match(usize),
    /// The input has ended.
    End,
    /// The input is incomplete, and more of it is needed.
    Pending,
    /// No rule matches.
    Unmatched,
    /// The match has passed the token limit.
    TooLong,
    /// The cursor is halted, since an action has left further tokens.
    Emitted,
}
