//! Runs a grammar at once, without compiling any Rust: the runtime's own loop, on tables that stay
//! in memory.

use std::marker::PhantomData;
use std::ops::Range;

use lexgen_runtime::engine::cursor::{Cursor, Step};
use lexgen_runtime::engine::error::{ScanError, ScanErrorKind};
use lexgen_runtime::engine::input::{position::LineEnds, text::Text};
use lexgen_runtime::engine::place::Place;
use lexgen_runtime::stream::{buffer::Bufferable, feed::Stream, parked::Parked};

use super::automaton::Interpreted;
use crate::compiled::Compiled;
use crate::diagnostic::Diagnostic;
use crate::model::grammar::{Move, RuleId};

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
/// No code runs, but the changes of lexical state that a rule always makes are followed. So are
/// `more` and `yymore`: the next match then starts where this one did.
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
    Text(Stream<Bare<'c, str>>),
    Bytes(Stream<Bare<'c, [u8]>>),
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
    place: Place<Interpreted<'c>>,
    text: PhantomData<T>,
}

impl<'c, T: Bufferable + ?Sized> Bare<'c, T> {
    fn stream(place: Place<Interpreted<'c>>) -> Stream<Self> {
        let text = PhantomData;
        Stream::new(Bare { place, text })
    }
}

impl<'c, T: Bufferable + ?Sized> Parked for Bare<'c, T> {
    type Text = T;
    type Automaton = Interpreted<'c>;
    type Item = Result<usize, ScanErrorKind>;

    fn place(&mut self) -> &mut Place<Interpreted<'c>> {
        &mut self.place
    }

    fn plain(action: usize) -> Option<Self::Item> {
        Some(Ok(action))
    }

    fn respond(self, _: &T, step: Step) -> (Self, Option<Self::Item>) {
        let error = match step {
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
        let place = Place::new(Interpreted::new(self.tables()));
        let feed = match self.grammar.utf8 {
            true => Input::Text(Bare::stream(place)),
            false => Input::Bytes(Bare::stream(place)),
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
        let is_finished = with_feed!(&self.feed, feed => feed.is_finished());
        assert!(!is_finished, "the scan is finished");
        with_feed!(&mut self.feed, feed => feed.feed(bytes.as_ref()));
    }

    /// Ends the input, which makes the last matches certain.
    pub fn finish(&mut self) {
        with_feed!(&mut self.feed, feed => feed.finish(None));
    }

    /// Enters the lexical state of this name.
    pub fn begin(&mut self, state: &str) -> Result<(), Diagnostic> {
        let state = self.lexer.grammar.state_index(state)?;
        self.cursor_mut().begin(state);
        Ok(())
    }

    /// Stops following the changes of lexical state that rules make.
    pub fn stay(&mut self) {
        self.follows = false;
    }

    /// The text of the last match. Each byte that is not UTF-8 in a text appears as 0x1A.
    pub fn text(&self) -> &[u8] {
        &self.buffer()[self.place().cursor.span()]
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
        let (cursor, buffer) = (&self.place().cursor, self.buffer());
        let text = |name: &'c String| Some((name.as_str(), cursor.group(buffer, name)?));
        self.groups.iter().filter_map(text).collect()
    }

    /// The line and column of the last match, both from 1.
    pub fn line_col(&self) -> (usize, usize) {
        let position = self.place().position(self.buffer(), LineEnds::Unicode);
        (position.line + 1, position.column + 1)
    }

    /// How many bytes the scan has read, counting each time that it read one.
    pub(crate) fn steps(&self) -> usize {
        self.place().cursor.automaton().steps.get()
    }

    /// Does as much of the action of a rule as can be done without its code.
    fn act(&mut self, id: RuleId) {
        let rule = &self.lexer.grammar.rules[id.index()];
        self.groups = &rule.groups;
        if let Some(group_set) = self.lexer.group_set(id.index()) {
            self.cursor_mut().note_groups(group_set);
        }
        if rule.keeps_text {
            self.cursor_mut().extend_next();
        }
        if !self.follows {
            return;
        }
        for change in &rule.moves {
            match *change {
                Move::Begin(state) => self.cursor_mut().begin(state),
                Move::Push(state) => self.cursor_mut().push(state),
                Move::Pop => self.cursor_mut().pop(),
            }
        }
    }

    fn buffer(&self) -> &[u8] {
        with_feed!(&self.feed, feed => Text::bytes(feed.text()))
    }

    fn place(&self) -> &Place<Interpreted<'c>> {
        with_feed!(&self.feed, feed => &feed.scanner().place)
    }

    fn cursor_mut(&mut self) -> &mut Cursor<Interpreted<'c>> {
        with_feed!(&mut self.feed, feed => &mut feed.scanner_mut().place.cursor)
    }
}

impl<'c> Iterator for Scan<'c> {
    type Item = Match<'c>;

    fn next(&mut self) -> Option<Match<'c>> {
        let grammar = &self.lexer.grammar;
        let rule = loop {
            // Tables that were tuned to skip some rules give them the number after the last.
            match with_feed!(&mut self.feed, feed => feed.next(&mut ()))? {
                Ok(action) if action == grammar.rules.len() => {}
                item => break item.map(|action| RuleId(action as u32)),
            }
        };
        let found = Match {
            rule,
            state: &grammar.states[self.place().cursor.lexical_state()].name,
            span: self.place().span(),
        };
        self.groups = &[];
        if let Ok(rule) = rule {
            self.act(rule);
        }
        Some(found)
    }
}
