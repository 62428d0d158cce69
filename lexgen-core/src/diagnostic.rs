//! Errors and warnings as values. `report` renders them for files, and the derive hands them to
//! rustc.

use std::fmt;

/// Bytes of one source. The derive numbers rustc's spans instead, in `start`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The index of the source.
    pub file: usize,
    /// The offset of the first byte.
    pub start: usize,
    /// The offset after the last byte.
    pub end: usize,
}

/// A change that the help of a diagnostic names, and that an editor can make.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "editor"), allow(dead_code))]
pub(crate) enum Remedy {
    /// This text in the place of the diagnostic.
    Write(String),
    /// Two texts around that place.
    Surround(&'static str, &'static str),
    /// The second text for the first, which is part of that place: `Digt` is part of `{Digt}`.
    Respell(String, String),
    /// A directive, and the number at its end if it has one. It goes into the second section.
    Directive(String, Option<usize>),
    /// The rule goes before those that the labels point at.
    MoveRuleUp,
    RemoveRule,
}

/// A kind of warning, which can be suppressed by its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lint {
    NeverMatch,
    EmptyMatch,
    UnmatchedInput,
    UnusedMacro,
    EmptyState,
    UnenteredState,
    RedefinedMacro,
    LargeGroups,
    UnclearCase,
    IgnoredText,
    UnicodeVersion,
    UnclearComment,
    DroppedToken,
    LazyRepeat,
    PlainEscape,
    TextbookNotation,
    LoneState,
    EmptyContext,
    UnbracedMacro,
    SingleQuotes,
    CommentedRule,
    UnknownName,
    RegexInToken,
    NothingBeaten,
    UnclearSubpattern,
}

impl Lint {
    /// Each lint with its name, in the order of the variants.
    pub const ALL: [(Lint, &'static str); 25] = [
        (Lint::NeverMatch, "never-match"),
        (Lint::EmptyMatch, "empty-match"),
        (Lint::UnmatchedInput, "unmatched-input"),
        (Lint::UnusedMacro, "unused-macro"),
        (Lint::EmptyState, "empty-state"),
        (Lint::UnenteredState, "unentered-state"),
        (Lint::RedefinedMacro, "redefined-macro"),
        (Lint::LargeGroups, "large-groups"),
        (Lint::UnclearCase, "unclear-case"),
        (Lint::IgnoredText, "ignored-text"),
        (Lint::UnicodeVersion, "unicode-version"),
        (Lint::UnclearComment, "unclear-comment"),
        (Lint::DroppedToken, "dropped-token"),
        (Lint::LazyRepeat, "lazy-repeat"),
        (Lint::PlainEscape, "plain-escape"),
        (Lint::TextbookNotation, "textbook-notation"),
        (Lint::LoneState, "lone-state"),
        (Lint::EmptyContext, "empty-context"),
        (Lint::UnbracedMacro, "unbraced-macro"),
        (Lint::SingleQuotes, "single-quotes"),
        (Lint::CommentedRule, "commented-rule"),
        (Lint::UnknownName, "unknown-name"),
        (Lint::RegexInToken, "regex-in-token"),
        (Lint::NothingBeaten, "nothing-beaten"),
        (Lint::UnclearSubpattern, "unclear-subpattern"),
    ];

    /// The lints that a name stands for. `_` is as good as `-`.
    pub fn named(name: &str) -> Result<Vec<Lint>, Diagnostic> {
        // JFlex has a shorter name for one warning, and two warnings that never arise here.
        let plain = match name.replace('_', "-").as_str() {
            "unused" => "unused-macro".to_owned(),
            "cupsym-after-cup" | "unicode-too-long" => return Ok(Vec::new()),
            plain => plain.to_owned(),
        };
        let lints: Vec<Lint> = Self::ALL
            .iter()
            .filter(|&&(_, name)| name == plain || plain == "all")
            .map(|&(lint, _)| lint)
            .collect();
        if lints.is_empty() {
            Err(Diagnostic::unknown(
                "warning",
                name,
                Self::ALL.map(|(_, name)| name),
            ))
        } else {
            Ok(lints)
        }
    }
}

/// An error or a warning about a lexer.
///
/// ```
/// let error = lexgen_core::Pattern::regex("a{2,1}").unwrap_err();
/// assert!(error.is_error() && error.message().starts_with("invalid pattern"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// Which warning it is. An error has none.
    pub(crate) lint: Option<Lint>,
    message: String,
    pub(crate) span: Option<Span>,
    /// Other places that have a part in it.
    pub(crate) labels: Vec<(Span, String)>,
    help: Vec<String>,
    /// There is seldom one. The box keeps each `Result` with a diagnostic small.
    #[cfg(feature = "editor")]
    #[allow(clippy::box_collection)]
    pub(crate) remedies: Option<Box<Vec<Remedy>>>,
}

impl Diagnostic {
    pub(crate) fn error(message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            lint: None,
            message: message.into(),
            span: None,
            labels: Vec::new(),
            help: Vec::new(),
            #[cfg(feature = "editor")]
            remedies: None,
        }
    }

    pub(crate) fn warning(lint: Lint, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            lint: Some(lint),
            ..Diagnostic::error(message)
        }
    }

    /// The error for a name that is none of `known`, with the nearest of them, or all if they are
    /// few.
    pub(crate) fn unknown<'a>(
        what: &str,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Diagnostic {
        let known: Vec<&str> = known.into_iter().collect();
        let error = Diagnostic::error(format!("unknown {what} `{}`", shorten(name)));
        match nearest(name, &known) {
            Some(nearest) => error
                .help(format!("did you mean `{nearest}`?"))
                .remedy(Remedy::Respell(name.to_owned(), nearest.to_owned())),
            None if (1..=20).contains(&known.len()) => {
                error.help(format!("expected one of: {}", known.join(", ")))
            }
            None => error,
        }
    }

    pub(crate) fn reworded(self, message: String) -> Diagnostic {
        Diagnostic { message, ..self }
    }

    /// Sets the place, unless there is one already.
    pub(crate) fn at(self, span: impl Into<Option<Span>>) -> Diagnostic {
        Diagnostic {
            span: self.span.or(span.into()),
            ..self
        }
    }

    pub(crate) fn label(
        mut self,
        span: impl Into<Option<Span>>,
        text: impl Into<String>,
    ) -> Diagnostic {
        self.labels
            .extend(span.into().map(|span| (span, text.into())));
        self
    }

    pub(crate) fn help(mut self, text: impl Into<String>) -> Diagnostic {
        self.help.push(text.into());
        self
    }

    /// Adds a change that the help names. Only a build for editors keeps it.
    #[cfg_attr(not(feature = "editor"), allow(unused_mut, unused_variables))]
    pub(crate) fn remedy(mut self, remedy: impl Into<Option<Remedy>>) -> Diagnostic {
        #[cfg(feature = "editor")]
        self.remedies.get_or_insert_default().extend(remedy.into());
        self
    }

    /// Whether this is a warning of one of these kinds.
    pub(crate) fn is_among(&self, lints: &[Lint]) -> bool {
        self.lint.is_some_and(|lint| lints.contains(&lint))
    }

    /// Whether this is an error rather than a warning.
    pub fn is_error(&self) -> bool {
        self.lint.is_none()
    }

    /// The name by which a warning can be suppressed.
    pub fn warning_name(&self) -> Option<&'static str> {
        let lint = self.lint?;
        let (listed, name) = Lint::ALL[lint as usize];
        debug_assert_eq!(listed, lint, "`Lint::ALL` is in the order of the variants");
        Some(name)
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to do about it.
    pub fn advice(&self) -> &[String] {
        &self.help
    }
}

/// One warning for `same`, which are all about one kind of mistake: the first, with the places of a
/// few more.
pub(crate) fn merged(same: Vec<Diagnostic>) -> Option<Diagnostic> {
    let count = same.len();
    let mut same = same.into_iter();
    let first = same.next()?;
    let first = same.take(2).fold(first, |first, other| {
        first.label(other.span, "the same here")
    });
    Some(if count > 3 {
        first.help(format!("the same holds in {} more places", count - 3))
    } else {
        first
    })
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.help
            .iter()
            .try_for_each(|help| write!(f, "\nhelp: {help}"))
    }
}

impl std::error::Error for Diagnostic {}

/// The user's text with every character escaped that a terminal, a comment or a diagram would act
/// on.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_control()
            || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}')
        {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// The start of the user's text, fit to quote in a message.
pub(crate) fn shorten(text: &str) -> String {
    printable(&clip(text, 60))
}

/// At most this many characters of `text`, and `…` if it has more.
pub(crate) fn clip(text: &str, most: usize) -> String {
    text.char_indices()
        .nth(most)
        .map_or_else(|| text.to_owned(), |(cut, _)| format!("{}…", &text[..cut]))
}

/// The one of `known` that `name` is most likely a misspelling of, if any is near enough.
pub(crate) fn nearest<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    // Both the names and their number come from the user, so both are cut to bound the work.
    let letters = |text: &str| -> String { text.to_lowercase().chars().take(40).collect() };
    let name = letters(name);
    let (distance, nearest) = known
        .iter()
        .take(2000)
        .map(|&candidate| (strsim::levenshtein(&name, &letters(candidate)), candidate))
        .min_by_key(|&(distance, _)| distance)?;
    let length = name.chars().count();
    (distance <= length.div_ceil(3) && distance < length).then_some(nearest)
}
