//! `Tokens` against a fresh scan, for all that a callback or an action can do to its lexer.

use std::cell::Cell;

use lexgen::{Lexer, Tokens};

use crate::tokens::random_edits;

type Action = for<'s> fn(&mut Lexer<'s, Token>) -> Option<usize>;

thread_local!(static ACTION: Cell<Action> = const { Cell::new(|_| None) });

/// The extras are `true` while a name is to give its offset.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = bool, error((), |lex| lex.looked_ahead(0)), states(Code, Other))]
#[lexer(skip(r"[ \n]+", state = Code | Other), skip r"(?s)/\*.*?\*/")]
enum Token {
    #[regex("[!?#]", |lex| ACTION.get()(lex), state = Code | Other)]
    Value(usize),
    #[regex("[a-zé]+", |lex| { let place = if lex.extras { lex.span().start } else { 0 }; lex.looked_ahead(0); place })]
    Name(usize),
    #[regex(r#"[0-9.():/*"]"#, state = Code | Other)]
    Sign,
    #[lexer(end(|lex| *lex = lex.clone().morph()))]
    End,
}

#[derive(Lexer)]
#[lexer(extras = bool)]
enum Inner {
    #[regex("[a-z]")]
    Letter,
}

fn vouched(lex: &mut Lexer<Token>, value: usize) -> Option<usize> {
    lex.looked_ahead(4);
    Some(value)
}

const ACTIONS: [(&str, Action); 14] = [
    ("morph there and back", |lex| {
        let mut inner = lex.clone().morph::<Inner>();
        inner.next();
        *lex = inner.morph();
        vouched(lex, 0)
    }),
    ("a clone in its place", |lex| {
        *lex = lex.clone();
        vouched(lex, 0)
    }),
    ("the text before", |lex| {
        let blanks = lex
            .source()
            .bytes()
            .take_while(|&byte| byte != b'!' && byte != b'?' && byte != b'#')
            .count();
        vouched(lex, blanks)
    }),
    ("the place of a clone", |lex| {
        let start = lex.clone().span().start;
        vouched(lex, start)
    }),
    ("a peek whose callback asks for its place", |lex| {
        lex.extras = true;
        // The next of these would peek too, and so on.
        let item = if lex.remainder().starts_with(['a', 'f']) {
            lex.peek()
        } else {
            None
        };
        lex.extras = false;
        Some(if let Some(Ok(Token::Name(start))) = item {
            start
        } else {
            0
        })
    }),
    ("a next whose callback vouches", |lex| {
        let length = lex.remainder().len();
        if lex.remainder().starts_with(['a', 'f']) {
            lex.next();
        }
        Some(length)
    }),
    ("an error callback that vouches", |lex| {
        (lex.remainder().len() % 2 == 0).then_some(0)
    }),
    ("a long way and back", |lex| {
        let (checkpoint, action) = (lex.checkpoint(), ACTION.replace(|_| None));
        let names = lex
            .by_ref()
            .take(300)
            .filter(|item| item == &Ok(Token::Name(0)))
            .count();
        ACTION.set(action);
        lex.restore(checkpoint);
        vouched(lex, names)
    }),
    ("its Debug", |lex| Some(format!("{lex:?}").len())),
    ("a lexer of the rest", |lex| {
        *lex = Token::lexer(lex.remainder());
        vouched(lex, 0)
    }),
    ("a new lexer at the same place", |lex| {
        let end = lex.span().end;
        *lex = Token::lexer(lex.source());
        lex.bump(end);
        vouched(lex, 0)
    }),
    ("a partial lexer", |lex| {
        let checkpoint = lex.checkpoint();
        *lex = Lexer::new_partial(lex.source());
        lex.restore(checkpoint);
        vouched(lex, 0)
    }),
    ("states and emitted tokens", |lex| {
        if lex.state() == TokenState::Code {
            lex.push_state(TokenState::Other)
        } else {
            lex.pop_state()
        }
        (0..200).for_each(|index| lex.emit(Token::Value(index)));
        Some(0)
    }),
    ("a second lexer on the remainder", |lex| {
        let length = Inner::lexer(lex.remainder())
            .spanned()
            .take_while(|(item, _)| item.is_ok())
            .count();
        lex.bump(length);
        vouched(lex, length)
    }),
];

mod counting {
    include!(concat!(env!("OUT_DIR"), "/linked_counting.rs"));
}

mod header {
    include!(concat!(env!("OUT_DIR"), "/linked_header.rs"));
}

mod spec {
    include!(concat!(env!("OUT_DIR"), "/linked_unruly.rs"));
}

#[test]
fn edits_give_what_a_fresh_scan_gives_whatever_a_callback_does() {
    for (name, action) in ACTIONS {
        println!("{name}");
        ACTION.set(action);
        random_edits::<Token, _>(&[10, 1000], |text| Token::lexer(text).spanned().collect());
    }
}

#[test]
fn edits_give_what_a_fresh_scan_gives_whatever_an_action_does() {
    random_edits::<spec::YyRules, _>(&[10, 400, 1500, 1500, 1500], |text| {
        let mut scanner = spec::Scanner::new(text);
        std::iter::from_fn(|| Some((scanner.next()?, scanner.span()))).collect()
    });
}

#[test]
fn a_lexer_that_was_replaced_cannot_vouch_for_what_the_old_one_has_read() {
    ACTION.set(ACTIONS[0].1);
    let text = format!("/* !s {}", "a ".repeat(300));
    let mut tokens = Tokens::<Token>::new(&text);
    tokens.edit(&format!("{text}*/"), text.len()..text.len(), 2);
    assert!(tokens.iter().eq([(&Ok(Token::End), 608..608)]));
}

#[test]
fn looked_ahead_says_nothing_of_the_text_before_the_token() {
    ACTION.set(|lex| {
        let is_marked = lex.source().starts_with('.');
        lex.looked_ahead(0);
        Some(is_marked.into())
    });
    let text = "a ".repeat(300) + "!";
    let mut tokens = Tokens::<Token>::new(&text);
    tokens.edit(&format!(".{text}"), 0..0, 1);
    assert_eq!(tokens.get(301), Some((&Ok(Token::Value(1)), 601..602)));
}

/// `old` and `new` differ in one byte, at `at`.
fn assert_follows(action: &str, old: &str, new: &str, at: usize) {
    ACTION.set(ACTIONS.iter().find(|pair| pair.0 == action).unwrap().1);
    let mut tokens = Tokens::<Token>::new(old);
    tokens.edit(new, at..at + 1, 1);
    assert!(
        tokens
            .iter()
            .map(|pair| format!("{pair:?}"))
            .eq(Token::lexer(new).spanned().map(|pair| format!("{pair:?}")))
    );
}

#[test]
fn the_blocks_of_a_partial_lexer_are_no_use_to_a_whole_one() {
    let words = " a".repeat(600);
    assert_follows(
        "a partial lexer",
        &format!("!{words}"),
        &format!(".{words}"),
        0,
    );
}

#[test]
fn what_a_callback_has_scanned_before_a_restore_counts_as_read() {
    let signs = " .".repeat(250);
    assert_follows(
        "a long way and back",
        &format!("!{signs} .{signs}"),
        &format!("!{signs} a{signs}"),
        502,
    );
}

#[test]
fn a_rule_for_the_end_runs_once_though_it_replaces_its_lexer() {
    assert!(
        Token::lexer("a")
            .take(5)
            .eq([Ok(Token::Name(0)), Ok(Token::End)])
    );
}

#[test]
fn a_scanner_may_start_after_a_header() {
    let mut tokens = header::ScannerTokens::new("HDR ab cd");
    assert!(tokens.iter().eq([(&Ok(2), 4..6), (&Ok(2), 7..9)]));
    tokens.edit("xHDR ab cd", 0..0, 1);
    assert!(tokens.iter().eq([(&Ok(2), 5..7), (&Ok(2), 8..10)]));
    tokens.edit("xxxHDR ab cd", 0..0, 2);
    assert!(
        tokens
            .iter()
            .eq([(&Ok(2), 4..6), (&Ok(2), 7..9), (&Ok(2), 10..12)])
    );
}

#[test]
fn what_a_constructor_has_read_counts_for_the_first_block() {
    let text = "a ".repeat(500);
    let mut tokens = counting::ScannerTokens::new(&text);
    tokens.edit(&format!("{text}b"), 1000..1000, 1);
    assert!(tokens.iter().map(|pair| pair.0).eq(&vec![Ok(501); 501]));
}

#[test]
fn a_guess_that_leaves_the_text_does_not_spoil_the_next_guess() {
    #[derive(Lexer, PartialEq)]
    enum Token {
        #[token("!", |lex| *lex = Token::lexer(""))]
        #[regex("'[^']*'|[a\n]")]
        Any,
    }
    let text = format!("{}'{}'", "a\n".repeat(200_000), "\n!".repeat(200_000));
    let pool = rayon_core::ThreadPoolBuilder::new()
        .num_threads(2)
        .build()
        .unwrap();
    assert_eq!(
        pool.install(|| Tokens::<Token>::new_parallel(&text)).len(),
        400_001
    );
}

mod nested {
    include!(concat!(env!("OUT_DIR"), "/linked_nested.rs"));
}

#[test]
fn an_action_that_calls_next_gets_no_error_where_a_stream_needs_more_input() {
    let mut stream = nested::Scanner::stream();
    stream.feed("#a");
    assert_eq!(stream.next(), Some(Ok("nothing follows")));
    stream.finish();
    assert_eq!(stream.next(), Some(Ok("word")));
}

#[test]
fn yyseek_counts_from_the_start_of_all_input_wherever_a_stream_is_cut() {
    let text = "abc de !12 fg";
    for size in 1..=text.len() {
        let (mut stream, mut spans) = (nested::Scanner::stream(), Vec::new());
        for piece in text.as_bytes().chunks(size).map(Some).chain([None]) {
            match piece {
                Some(piece) => stream.feed(piece),
                None => stream.finish(),
            }
            while stream.next().is_some() {
                spans.push(stream.span());
            }
        }
        assert_eq!(
            spans,
            [0..3, 4..6, 8..9, 9..10, 11..13],
            "in pieces of {size}"
        );
    }
}

#[test]
fn a_caller_can_seek_in_the_last_token_of_a_stream_but_not_in_dropped_text() {
    let mut stream = nested::Scanner::stream();
    stream.feed("abcdef gh ");
    assert_eq!(stream.nth(1), Some(Ok("word")));
    stream.feed("i");
    stream.yyseek(7, nested::YYINITIAL);
    assert_eq!((stream.next(), stream.span()), (Some(Ok("word")), 7..9));
    let seek = std::panic::AssertUnwindSafe(|| stream.yyseek(0, nested::YYINITIAL));
    let panic = std::panic::catch_unwind(seek).unwrap_err();
    assert_eq!(
        panic.downcast_ref(),
        Some(&"yyseek goes back to text that the stream has dropped")
    );
}
