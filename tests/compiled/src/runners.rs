//! The seeded lexers that `build.rs` generates, each behind the same few functions.

use std::io::Read;

use lexgen::{ScanErrorKind, StreamError};
use lexgen_runtime::engine::automaton::Automaton;
use lexgen_runtime::engine::cursor::{Cursor, Step};
use test_kit::oracle::{Outcome, Token};
use test_kit::walk::{Call, Record};

use crate::linear_time::derived::Counting;

/// A compiled lexer. Its index in its list, such as `ENUMS`, is its seed.
pub struct Runner {
    /// Makes these calls on a lexer in memory.
    pub walk: fn(&[u8], &[Call]) -> Vec<Record>,
    pub from_reader: fn(Pieces<'_>) -> Vec<Token>,
    /// Scans the input up to an offset with `new_partial`, and the rest from that lexer's last checkpoint.
    pub partial: Option<Partial>,
    /// The `Tokens` of the first input, after the edit that makes it the second: a range, and the length of its new text.
    pub edited: Option<Edited>,
    /// The matches that it finds as it is compiled here, and as it would be in a debug build.
    pub in_both_builds: Option<InBothBuilds>,
}

type InBothBuilds = fn(&[u8]) -> [Vec<(Step, std::ops::Range<usize>)>; 2];
type Edited = fn([&[u8]; 2], std::ops::Range<usize>, usize) -> Vec<Token>;
type Partial = fn(&[u8], usize) -> Vec<Token>;

/// A reader that gives no more than one of these at a time.
pub struct Pieces<'a>(pub std::collections::VecDeque<&'a [u8]>);

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.retain(|piece| !piece.is_empty());
        self.0.front_mut().map_or(Ok(0), |piece| piece.read(buffer))
    }
}

/// A lexer that makes no progress is to fail, not to hang.
const MOST_TOKENS: usize = 10_000;

fn collect(next: &mut dyn FnMut() -> Option<Token>) -> Vec<Token> {
    std::iter::from_fn(next).take(MOST_TOKENS).collect()
}

fn in_both_builds(
    automaton: impl Automaton,
    input: &[u8],
) -> [Vec<(Step, std::ops::Range<usize>)>; 2] {
    /// No action runs, so the lexical state is changed after every ninth token.
    fn matches<A: Automaton>(automaton: A, input: &[u8]) -> Vec<(Step, std::ops::Range<usize>)> {
        let (skip, states) = (automaton.tables().skip, automaton.tables().lexical_states);
        let (mut cursor, mut found) = (Cursor::new(automaton), Vec::new());
        while found.last().is_none_or(|&(action, _)| action != Step::End) {
            cursor.begin(found.len() / 9 % states);
            found.extend(
                Some((cursor.advance(input), cursor.span()))
                    .filter(|&(action, _)| Some(action) != skip.map(Step::Match)),
            );
        }
        found
    }
    [
        matches(automaton.clone(), input),
        matches(Counting::<_, true>(automaton), input),
    ]
}

fn as_text(input: &[u8]) -> &str {
    str::from_utf8(input).unwrap()
}

fn as_bytes(input: &[u8]) -> &[u8] {
    input
}

fn stream_error(error: StreamError<()>) -> Outcome {
    match error {
        StreamError::Token(()) => Outcome::Unmatched,
        StreamError::Input(error) if error.kind() == ScanErrorKind::TokenTooLong => {
            Outcome::TooLong
        }
        other => panic!("{other}"),
    }
}

/// Each scanner has its own type of errors, so they are told apart by name.
fn spec_error(kind: &dyn std::fmt::Debug) -> Outcome {
    match format!("{kind:?}").as_str() {
        "Unmatched" => Outcome::Unmatched,
        "TokenTooLong" => Outcome::TooLong,
        other => panic!("{other}"),
    }
}

/// `$source` is `as_text` or `as_bytes`, and `$state` names the lexical states if there are several.
macro_rules! enum_runner {
    ($module:ident, $source:ident $(, [$($state:ident),+])?) => {{
        fn outcome(item: Result<$module::Token, ()>) -> Outcome {
            item.map_or(Outcome::Unmatched, |token| Outcome::Kind(token as usize))
        }

        fn walk(input: &[u8], calls: &[Call]) -> Vec<Record> {
            let mut lexer = $module::Token::lexer($source(input));
            let (mut checkpoints, mut records) = (Vec::new(), Vec::new());
            for &call in calls {
                let mut item = None;
                match call {
                    Call::Next => item = lexer.next(),
                    Call::Begin(_index) => {
                        $(lexer.begin([$($module::TokenState::$state),+][_index]);)?
                    }
                    Call::Peek => item = lexer.peek(),
                    Call::Bump(length) => lexer.bump(length),
                    Call::Checkpoint => checkpoints.push(lexer.checkpoint()),
                    Call::Restore(index) => lexer.restore(&checkpoints[index]),
                    Call::Clone => lexer = lexer.clone(),
                    Call::Morph => lexer = lexer.morph(),
                    Call::PushBack(length) => lexer.unbump(length),
                    Call::More => unreachable!("only a spec has {call:?}"),
                }
                records.push((call, item.map(outcome), lexer.span()));
            }
            records
        }

        fn from_reader(pieces: Pieces<'_>) -> Vec<Token> {
            let mut lexer = $module::Token::from_reader(pieces);
            collect(&mut || match lexer.next()? {
                Ok(token) => Some((outcome(Ok(token)), lexer.span())),
                Err(error) => Some((stream_error(error), lexer.span())),
            })
        }

        fn partial(input: &[u8], cut: usize) -> Vec<Token> {
            let mut first = lexgen::Lexer::<$module::Token>::new_partial($source(&input[..cut]));
            let mut tokens = collect(&mut || Some((outcome(first.next()?), first.span())));
            let mut second = $module::Token::lexer($source(input));
            second.restore(first.checkpoint());
            tokens.extend(collect(&mut || Some((outcome(second.next()?), second.span()))));
            tokens
        }

        fn edited([old, new]: [&[u8]; 2], range: std::ops::Range<usize>, length: usize) -> Vec<Token> {
            let mut tokens = lexgen::Tokens::<$module::Token>::new($source(old));
            tokens.edit($source(new), range, length);
            tokens.iter().map(|(item, span)| (outcome(*item), span)).collect()
        }

        Runner { walk, from_reader, partial: Some(partial), edited: Some(edited), in_both_builds: Some(|input| in_both_builds(<$module::Token as lexgen::Lex>::__automaton(), input)) }
    }};
}

macro_rules! spec_runner {
    ($module:ident, $source:ident, [$($state:ident),+] $(, $tokens:ident)?) => {{
        fn outcome(item: Result<i32, $module::ScanError>) -> Outcome {
            item.map_or_else(|error| spec_error(&error.kind()), |kind| Outcome::Kind(kind as usize))
        }

        fn walk(input: &[u8], calls: &[Call]) -> Vec<Record> {
            let mut scanner = $module::Scanner::new($source(input));
            let mut records = Vec::new();
            for &call in calls {
                let mut item = None;
                match call {
                    Call::Next => item = scanner.next(),
                    Call::Begin(index) => scanner.yybegin([$($module::$state),+][index]),
                    Call::PushBack(length) => scanner.yypushback(length),
                    Call::More => scanner.yymore(),
                    _ => unreachable!("only an enum has {call:?}"),
                }
                records.push((call, item.map(outcome), scanner.span()));
            }
            records
        }

        fn from_reader(pieces: Pieces<'_>) -> Vec<Token> {
            let mut scanner = $module::Scanner::from_reader(pieces);
            collect(&mut || Some((outcome(scanner.next()?), scanner.span())))
        }

        let edited: &[Edited] = &[$(|[old, new], range, length| {
            let mut tokens = $module::$tokens::new($source(old));
            tokens.edit($source(new), range, length);
            tokens.iter().map(|(item, span)| (outcome(item.clone()), span)).collect()
        })?];

        Runner { walk, from_reader, partial: None, edited: edited.first().copied(), in_both_builds: None }
    }};
}

include!(concat!(env!("OUT_DIR"), "/runners.rs"));
