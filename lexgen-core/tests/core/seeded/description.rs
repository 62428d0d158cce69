//! A lexer as plain data, from which both its source and its oracle are made.

/// What `$` stands for in a spec, apart from the line ends beyond ASCII.
pub const ASCII_LINE_END: &str = r"\r\n|[\n\x0B\x0C\r]";
/// What `$` stands for in a spec.
pub const LINE_END: &str = "\\r\\n|[\\n\\x0B\\x0C\\r\\x85\u{2028}\u{2029}]";

/// How a lexer is written, which decides what `^` means and how long an error is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Enum,
    Spec,
}

#[derive(Clone, Debug)]
pub struct Description {
    pub seed: u64,
    pub form: Form,
    /// Whether it scans bytes rather than UTF-8.
    pub bytes: bool,
    pub token_limit: Option<usize>,
    pub state_count: usize,
    /// Of two matches of one length, the earlier rule wins.
    pub rules: Vec<Rule>,
}

#[derive(Clone, Debug, Default)]
pub struct Rule {
    /// In the syntax of the `regex` crate. For a spec, only what means the same in both syntaxes.
    pub regex: String,
    pub followed_by: Option<String>,
    pub not_followed_by: Option<String>,
    /// The number of its token. The numbers count up from 0, and neighbouring rules may share one.
    pub kind: usize,
    pub skipped: bool,
    /// Whether code that looks at the text runs on a match.
    pub has_callback: bool,
    pub states: Vec<usize>,
    pub change: Option<Change>,
}

/// A change of lexical state.
#[derive(Clone, Copy, Debug)]
pub enum Change {
    Begin(usize),
    Push(usize),
    Pop,
}
