//! Runs a grammar at once, without compiling any Rust: the runtime's own loop, on tables that stay in memory.

use std::marker::PhantomData;
use std::ops::Range;

use lexgen_runtime::cause::Cause;
use lexgen_runtime::cursor::{Cursor, Step};
use lexgen_runtime::error::{ScanError, ScanErrorKind};
use lexgen_runtime::origin::Origin;
use lexgen_runtime::position::{LineEnds, Position};
use lexgen_runtime::stream::{Bufferable, Feed, Parked};
use lexgen_runtime::text::Text;

use super::automaton::Interpreted;
use crate::Compiled;
use crate::diagnostic::Diagnostic;
use crate::model::grammar::{Grammar, Move, RuleId};

/// A match of a rule, or input that gives an error. See [`Scan`].
///
/// ```
/// let lexer = lexgen_core::Subject::spec("demo.lex", "%%\n%%\na { }\nb+ { }")?.compile()?;
/// let found = lexer.scan("?bb").last().unwrap();
/// assert_eq!((found.rule.unwrap().index(), found.state, found.span), (1, "YYINITIAL", 1..3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Match<'c> {
    /// The rule, or why there is none.
    pub rule: Result<RuleId, ScanErrorKind>,
    /// The lexical state in which it was found.
    pub state: &'c str,
    /// Its bytes, from the start of all input.
    pub span: Range<usize>,
}

/// An iterator over every match in the input that it has been fed, skipped ones too.
///
/// No code runs, but the changes of lexical state that a rule always makes are followed.
///
/// ```
/// use lexgen_core::{Grammar, Pattern, Rule, compile};
///
/// let mut grammar = Grammar::new();
/// let word = grammar.push(Rule::new("word", Pattern::regex(r"\w+")?));
/// let compiled = compile(grammar)?;
/// let mut scan = compiled.scanner();
/// scan.feed("ab");
/// assert_eq!(scan.next(), None);
/// scan.feed("c!");
/// assert_eq!((scan.next().unwrap().rule, scan.text()), (Ok(word), &b"abc"[..]));
/// # Ok::<(), lexgen_core::Diagnostic>(())
/// ```
pub struct Scan<'c> {
    lexer: &'c Compiled,
    /// The names of the groups of the last match.
    groups: &'c [String],
    feed: Input<'c>,
    follows: bool,
}

enum Input<'c> {
    Text(Feed<Bare<'c, str>>),
    Bytes(Feed<Bare<'c, [u8]>>),
}

/// Evaluates an expression with the feed, whichever its type is.
macro_rules! with_feed {
    ($input:expr, $feed:ident => $body:expr) => {
        match $input {
            Input::Text($feed) => $body,
            Input::Bytes($feed) => $body,
        }
    };
}

/// A scanner without actions.
struct Bare<'c, T: ?Sized> {
    cursor: Cursor<Interpreted<'c>>,
    origin: Origin,
    text: PhantomData<T>,
}

impl<'c, T: Bufferable + ?Sized> Parked for Bare<'c, T> {
    type Text = T;
    type Automaton = Interpreted<'c>;
    type Item = Result<usize, ScanErrorKind>;
    const LINE_ENDS: LineEnds = LineEnds::Unicode;

    fn cursor(&mut self) -> &mut Cursor<Interpreted<'c>> {
        &mut self.cursor
    }

    fn origin(&mut self) -> &mut Origin {
        &mut self.origin
    }

    fn plain(rule: usize) -> Option<Self::Item> {
        Some(Ok(rule))
    }

    fn act(self, _: &T, action: Step) -> (Self, Option<Self::Item>) {
        let error = match action {
            Step::Unmatched => Some(ScanErrorKind::Unmatched),
            Step::TooLong => Some(ScanErrorKind::TokenTooLong),
            _ => None,
        };
        (self, error.map(Err))
    }

    fn fail(error: ScanError) -> Self::Item {
        Err(error.kind())
    }
}

impl Compiled {
    /// A scan that has no input yet.
    pub fn scanner(&self) -> Scan<'_> {
        let (cursor, origin) = (Cursor::new(Interpreted::new(self.tables())), Origin::new());
        let feed = match self.grammar.utf8 {
            true => Input::Text(Feed::new(Bare {
                cursor,
                origin,
                text: PhantomData,
            })),
            false => Input::Bytes(Feed::new(Bare {
                cursor,
                origin,
                text: PhantomData,
            })),
        };
        Scan {
            lexer: self,
            groups: &[],
            feed,
            follows: true,
        }
    }

    /// A scan of all of `input`. See the [crate's example](crate).
    pub fn scan(&self, input: impl AsRef<[u8]>) -> Scan<'_> {
        let mut scan = self.scanner();
        scan.feed(input);
        scan.finish();
        scan
    }
}

impl<'c> Scan<'c> {
    /// Adds input, which may be cut anywhere.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish).
    #[track_caller]
    pub fn feed(&mut self, bytes: impl AsRef<[u8]>) {
        assert!(
            with_feed!(&mut self.feed, feed => feed.feed(bytes.as_ref())),
            "the scan is finished"
        );
    }

    /// Ends the input, which makes the last matches certain.
    pub fn finish(&mut self) {
        with_feed!(&mut self.feed, feed => feed.finish(None::<Cause>));
    }

    /// Enters the lexical state of this name.
    pub fn begin(&mut self, state: &str) -> Result<(), Diagnostic> {
        let entry: usize = self.lexer.grammar.state_index(state)?;
        self.cursor_mut().begin(entry);
        Ok(())
    }

    /// Stops following the changes of lexical state that rules make.
    pub fn stay(&mut self) {
        self.follows = false;
    }

    /// The text of the last match. Each byte that is not UTF-8 in a text appears as 0x1A.
    pub fn text(&self) -> &[u8] {
        &self.buffer()[self.cursor().start..self.cursor().end]
    }

    /// The name and the text of each group that the last match passed.
    ///
    /// ```
    /// let lexer = lexgen_core::Subject::spec("demo.lex", "%%\n%%\n(?<key> [a-z]+) = (?<value> [0-9]+)? { }")?.compile()?;
    /// let mut scan = lexer.scan("ab=");
    /// scan.next();
    /// assert_eq!(scan.groups(), [("key", &b"ab"[..])]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn groups(&self) -> Vec<(&'c str, &[u8])> {
        let text = |name: &'c String| {
            Some((
                name.as_str(),
                &self.buffer()[self.cursor().group(self.buffer(), name)?],
            ))
        };
        self.groups.iter().filter_map(text).collect()
    }

    /// The line and column of the last match, both from 1.
    pub fn line_col(&self) -> (usize, usize) {
        let position = self
            .origin()
            .then(self.cursor().position(self.buffer(), LineEnds::Unicode));
        (position.line + 1, position.column + 1)
    }

    /// How many bytes the scan has read, counting each time that it read one.
    pub(crate) fn steps(&self) -> usize {
        self.cursor().automaton().steps.get()
    }

    fn buffer(&self) -> &[u8] {
        with_feed!(&self.feed, feed => Text::bytes(feed.text()))
    }

    fn cursor(&self) -> &Cursor<Interpreted<'c>> {
        with_feed!(&self.feed, feed => &feed.scanner().cursor)
    }

    fn origin(&self) -> Position {
        with_feed!(&self.feed, feed => feed.scanner().origin.position)
    }

    fn cursor_mut(&mut self) -> &mut Cursor<Interpreted<'c>> {
        with_feed!(&mut self.feed, feed => &mut feed.scanner_mut().cursor)
    }
}

impl<'c> Iterator for Scan<'c> {
    type Item = Match<'c>;

    fn next(&mut self) -> Option<Match<'c>> {
        let grammar: &'c Grammar = &self.lexer.grammar;
        let rule = loop {
            // Tables that were tuned to skip some rules give them the number after the last.
            match with_feed!(&mut self.feed, feed => feed.next_item(&mut ()))? {
                Ok(action) if action == grammar.rules.len() => {}
                item => break item.map(|action| RuleId(action as u32)),
            }
        };
        self.groups = rule.map_or(&[], |rule| &grammar.rules[rule.index()].groups);
        let division: Option<usize> = rule
            .ok()
            .and_then(|rule| self.lexer.group_set(rule.index()));
        let (follows, origin, cursor) = (self.follows, self.origin(), self.cursor_mut());
        if let Some(division) = division {
            cursor.note_groups(division);
        }
        let found = Match {
            rule,
            state: &grammar.states[cursor.lexical_state()].name,
            span: origin.span(cursor.span()),
        };
        for change in rule
            .iter()
            .filter(|_| follows)
            .flat_map(|rule| &grammar.rules[rule.index()].moves)
        {
            match *change {
                Move::Begin(state) => cursor.begin(state),
                Move::Push(state) => cursor.push(state),
                Move::Pop => cursor.pop(),
            }
        }
        Some(found)
    }
}
