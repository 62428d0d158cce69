//! `Tokens` against a fresh scan: after random edits, and made in parallel.

use std::cell::Cell;
use std::fmt::Debug;
use std::ops::Range;

use fastrand::Rng;
use lexgen::{Lexer, Rescan, Tokens};

#[derive(Clone, Debug, Default, PartialEq)]
enum Error {
    #[default]
    Unknown,
    At(usize),
    Unclosed,
}

/// Back-up, context on both sides, lazy patterns and errors, without callbacks.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"[ \n]+")]
enum Plain {
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex(r"\b[a-zé]+")]
    Name,
    #[regex("[a-z]+", followed_by = r" *\(", priority = 9)]
    Call,
    #[regex("(?m:^)#[a-z]*")]
    Heading,
    #[regex(r"(?s)/\*.*?\*/")]
    Comment,
    #[regex("\"[^\"\n]*\"")]
    Text,
    #[regex(r"[./*()]")]
    Sign,
}

/// States with a stack, extras, groups, emitted tokens, ends, and callbacks that read beyond their token.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(error = Error, extras = u8, states(Code, Comment), skip r"[ \n]+")]
#[lexer(skip(r"/\*", state = Code | Comment, push = Comment), skip(r"\*/", state = Comment, pop), skip("(?s).", state = Comment))]
#[lexer(end(state = Comment, |_| Err::<(), _>(Error::Unclosed)))]
enum Rich {
    #[regex("(?<first>[a-zé])[a-z]*")]
    Name { first: String },
    #[token("(", |lex| lex.extras = lex.extras.saturating_add(1))]
    Open,
    #[token(")", |lex| (0..std::mem::take(&mut lex.extras)).for_each(|_| lex.emit(Rich::Close)))]
    Close,
    #[token("\"", |lex| lex.remainder().find('"').map(|length| lex.bump(length + 1)))]
    Text,
    #[token(":", |lex| { let blanks = lex.remainder().bytes().take_while(|&byte| byte == b' ').count(); lex.looked_ahead(blanks + 1); blanks })]
    Colon(usize),
    #[token("#", |lex| lex.line_col().0)]
    Line(usize),
    #[token("!", |lex| Err::<(), _>(Error::At(lex.span().start)))]
    #[regex("[0-9.]")]
    Other,
    #[token("?", |lex| lex.source().len())]
    Length(usize),
    #[lexer(end)]
    End,
}

#[derive(Default)]
struct Uncopied(usize);

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = Uncopied)]
enum Counted {
    #[regex("[a-z]+", |lex| { lex.extras.0 += 1; lex.extras.0 })]
    Word(usize),
}

mod linked {
    include!(concat!(env!("OUT_DIR"), "/linked.rs"));
}

mod linked_borrowing {
    include!(concat!(env!("OUT_DIR"), "/linked_borrowing.rs"));
}

pub type Items<I> = Vec<(I, Range<usize>)>;

fn piece(rng: &mut Rng) -> String {
    match rng.u16(..400) {
        0..8 => ["/*", "*/", "*/", "\"", "?", "!", "#", "\n#a"][rng.usize(..8)].to_owned(),
        8 => " ".repeat(rng.usize(..200)),
        9 if rng.u8(..40) == 0 => "x".repeat(70_000),
        _ => [
            "a", "fg", "é", " ", " ", "\n", "1", "23", ".", "(", ")", ")", ":", "/", "\"b\"",
        ][rng.usize(..15)]
        .to_owned(),
    }
}

fn random_text(rng: &mut Rng, pieces: usize) -> String {
    (0..pieces).map(|_| piece(rng)).collect()
}

/// Edits a text of each of `sizes`, which count pieces.
pub fn random_edits<T, I: PartialEq + Debug>(sizes: &[usize], fresh: impl Fn(&str) -> Items<I>)
where
    T: for<'s> Rescan<'s, Text = str, Item = I>,
{
    let rng = &mut Rng::with_seed(14);
    for &pieces in sizes {
        let mut text = random_text(rng, pieces);
        let (mut tokens, mut old) = (Tokens::<T>::new(&text), fresh(&text));
        for _ in 0..if pieces > 2000 { 30 } else { 150 } {
            let boundary = |at: usize| {
                (0..=at.min(text.len()))
                    .rfind(|&at| text.is_char_boundary(at))
                    .unwrap()
            };
            let mut size = || [0, 0, 1, 1, 1, 3, 3, 3, 10, pieces / 4][rng.usize(..10)];
            let (removed, added) = (2 * size(), size());
            let start = boundary(rng.usize(..text.len() + text.len() / 20 + 1));
            let range = start..boundary(start + removed);
            let new_text = if added == 1 {
                ["/*", "*/", "\"", "\n", "5", "(", ":"][rng.usize(..7)].to_owned()
            } else {
                random_text(rng, added)
            };
            text.replace_range(range.clone(), &new_text);

            let (change, new) = (
                tokens.edit(&text, range.clone(), new_text.len()),
                fresh(&text),
            );
            assert!(
                tokens
                    .iter()
                    .eq(new.iter().map(|(item, span)| (item, span.clone()))),
                "{range:?} by {new_text:?}"
            );
            let moved = |at: usize| at + new_text.len() - range.len();
            type Spanned<I> = (I, Range<usize>);
            let same = |(old, new): &(&Spanned<I>, &Spanned<I>)| {
                let is_before = old.1.end <= range.start && old.1 == new.1;
                old.0 == new.0
                    && (is_before
                        || old.1.start >= range.end
                            && (moved(old.1.start)..moved(old.1.end)) == new.1)
            };
            let first = old.iter().zip(&new).take_while(same).count();
            let last = old[first..]
                .iter()
                .rev()
                .zip(new[first..].iter().rev())
                .take_while(same)
                .count();
            assert_eq!(
                (change.old.len(), change.new.len()),
                (old.len() - first - last, new.len() - first - last)
            );
            assert!(
                old[..change.old.start]
                    .iter()
                    .zip(&new)
                    .all(|pair| same(&pair))
                    && change.new.start == change.old.start
            );
            assert!(
                old[change.old.end..]
                    .iter()
                    .zip(&new[change.new.end..])
                    .all(|pair| same(&pair))
            );
            old = new;
        }
    }
}

fn spec_items(text: &str) -> Items<Result<linked::Token, linked::ScanError>> {
    let mut scanner = linked::Scanner::new(text);
    std::iter::from_fn(|| Some((scanner.next()?, scanner.span()))).collect()
}

#[test]
fn edits_give_what_a_fresh_scan_gives_and_report_the_smallest_change() {
    let sizes = [0, 10, 400, 400, 1500, 1500, 12_000];
    random_edits::<Plain, _>(&sizes, |text| Plain::lexer(text).spanned().collect());
    random_edits::<Rich, _>(&sizes, |text| Rich::lexer(text).spanned().collect());
    random_edits::<Counted, _>(&sizes, |text| Counted::lexer(text).spanned().collect());
    random_edits::<linked::YyRules, _>(&sizes, spec_items);
}

#[test]
fn a_token_that_looked_past_an_edit_is_scanned_again_wherever_a_block_ends() {
    use Plain::*;
    let far = format!("f{}x", " ".repeat(100));
    let open = format!("/*{}/*{}", "a ".repeat(300), "b ".repeat(300));
    for (end, removed, added, token) in [
        ("1.x", 1, "5", Number),
        (&open, 0, "*/", Comment),
        ("f  x", 1, "(", Call),
        (&far, 1, "(", Call),
    ] {
        for before in 120..135 {
            let mut text = "a ".repeat(before) + end + "\n";
            let (mut tokens, range) = (
                Tokens::<Plain>::new(&text),
                text.len() - 1 - removed..text.len() - 1,
            );
            text.replace_range(range.clone(), added);
            assert_eq!(
                (
                    tokens.edit(&text, range, added.len()).new.start,
                    tokens[before].as_ref()
                ),
                (before, Ok(&token))
            );
        }
    }
}

#[test]
fn a_walk_that_stopped_at_a_known_failure_depends_on_all_of_it() {
    let mut text = format!("/*{}/*{}", "a ".repeat(300), "b ".repeat(900));
    let mut tokens = Tokens::<Plain>::new(&text);
    // The walk from the first `/*` is not made again, so only that of the second can tell.
    text.replace_range(0..1, ".");
    tokens.edit(&text, 0..1, 1);
    let end = text.len();
    tokens.edit(&(text + "*/"), end..end, 2);
    assert_eq!(tokens.get(302), Some((&Ok(Plain::Comment), 602..end + 2)));
}

#[test]
fn an_edit_scans_a_few_hundred_tokens_however_long_the_text() {
    thread_local!(static STEPS: Cell<usize> = const { Cell::new(0) });
    #[derive(Lexer, PartialEq)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[a-z]+", |_| STEPS.set(STEPS.get() + 1))]
        #[token("<", |lex| { let next = lex.remainder().starts_with('<'); lex.looked_ahead(1); STEPS.set(STEPS.get() + 1); !next })]
        Word,
    }
    let mut text = "ab < ".repeat(100_000);
    let mut tokens = Tokens::<Token>::new(&text);
    for at in (250_000..252_000).step_by(2) {
        text.insert_str(at, "x ");
        STEPS.set(0);
        tokens.edit(&text, at..at, 2);
        assert!((1..400).contains(&STEPS.get()), "{}", STEPS.get());
    }
    assert_eq!(tokens.len(), 201_000);
}

#[test]
fn tokens_are_found_by_index_by_offset_and_by_range() {
    let tokens = Tokens::<Plain>::new(&"ab  1 ".repeat(1000));
    assert_eq!(
        (tokens.len(), tokens.get(1999), tokens.get(2000)),
        (2000, Some((&Ok(Plain::Number), 5998..5999)), None)
    );
    for at in 0..=6000 {
        let index =
            [Some(0), Some(0), None, None, Some(1), None][at % 6].map(|index| at / 6 * 2 + index);
        assert_eq!(tokens.index_at(at), index.filter(|_| at < 6000));
    }
    assert_eq!(
        [
            tokens.indices_in(601..605),
            tokens.indices_in(602..604),
            tokens.indices_in(0..9000)
        ],
        [200..202, 201..201, 0..2000]
    );
}

#[test]
fn a_wrong_edit_panics_and_changes_nothing() {
    let mut tokens = Tokens::<Plain>::new("é 1");
    for (text, range, length, message) in [
        ("é 1", 3..5, 2, "out of bounds"),
        ("é 12", 4..4, 2, "does not fit"),
        ("é 1", 1..2, 1, "splits a character"),
    ] {
        let panic = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            tokens.edit(text, range, length)
        }))
        .unwrap_err();
        assert!(panic.downcast_ref::<String>().unwrap().contains(message));
        assert_eq!(tokens, Tokens::new("é 1"));
    }
}

#[test]
fn parallel_tokens_are_those_of_one_scan_and_can_be_edited() {
    let rng = &mut Rng::with_seed(4);
    for threads in [2, 3, 8] {
        let pool = rayon_core::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        let random = random_text(rng, 150_000);
        let texts = [
            format!("/*{}*/ a", random.replace('*', "")),
            random.replace('\n', " "),
            random,
            String::new(),
        ];
        for mut text in texts {
            assert!(
                pool.install(|| Tokens::<Rich>::new_parallel(&text)) == Tokens::new(text.as_str())
            );
            assert!(
                pool.install(|| linked::ScannerTokens::new_parallel(&text))
                    == Tokens::new(text.as_str())
            );
            let (mut tokens, end) = (
                pool.install(|| Tokens::<Plain>::new_parallel(&text)),
                text.len(),
            );
            text += "\"*/";
            tokens.edit(&text, end..end, 3);
            assert!(tokens == Tokens::new(text.as_str()));
        }
    }
}

#[test]
fn a_callback_that_panics_on_a_wrong_guess_does_no_harm() {
    #[derive(Lexer, PartialEq)]
    enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse::<u8>().unwrap())]
        Byte(u8),
        #[regex("'[^']*'")]
        Text,
    }
    let text = format!("1'{}'", "\n999".repeat(100)).repeat(500);
    assert_eq!(Tokens::<Token>::new_parallel(&text).len(), 1000);
}

#[test]
fn tokens_may_borrow_if_the_old_text_lives_on() {
    let mut tokens = linked_borrowing::ScannerTokens::new("ab cd");
    tokens.edit("ab cde", 5..5, 1);
    assert_eq!(tokens[1], Ok("cde"));
}

#[test]
fn a_scanner_starts_at_an_offset_and_sees_the_text_before_it() {
    let first = |offset, state| {
        let mut scanner = linked::Scanner::new("a#b\n#c\"");
        scanner.yyseek(offset, state);
        (scanner.next().unwrap().ok(), scanner.span())
    };
    assert_eq!(first(1, linked::YYINITIAL), (None, 1..2));
    assert_eq!(
        first(4, linked::YYINITIAL),
        (Some(linked::Token::Heading), 4..6)
    );
    assert_eq!(
        first(4, linked::QUOTED),
        (Some(linked::Token::Text(3)), 4..7)
    );
}
