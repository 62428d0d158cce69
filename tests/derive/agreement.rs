//! Lexes one text in every way that there is, and asserts that all give the same items.

use std::fmt::Debug;
use std::io::{self, ErrorKind, Read};
use std::iter::from_fn;

use lexgen::{Lexer, OwnedLex, ScanErrorKind, Span, Storable, Stream, StreamError, Tokens};

/// An enum that can be lexed in every way.
pub trait Token:
    OwnedLex<Source = str, Error = (), Extras: Clone + Debug + Default + PartialEq>
    + Storable<Item = Result<Self, ()>, Saved = Self::Extras>
    + Clone
    + Debug
    + PartialEq
{
}

impl<T> Token for T where
    T: OwnedLex<Source = str, Error = (), Extras: Clone + Debug + Default + PartialEq>
        + Storable<Item = Result<T, ()>, Saved = T::Extras>
        + Clone
        + Debug
        + PartialEq
{
}

/// A token or an error, its span, and its line and column.
type Item<T> = (Option<T>, Span, (usize, usize));

/// The items that all ways give, as `Word("ab") 0..2, ? 2..3`.
#[track_caller]
pub fn agreed<T: Token>(input: &'static str) -> String {
    let mut lex = T::lexer(input);
    let items = rest(&mut lex);
    let whole = (items, lex.extras);
    let bytes = input.as_bytes();
    for cut in 0..=bytes.len() {
        let pieces = [&bytes[..cut], &bytes[cut..]];
        assert_eq!(fed::<T>(pieces), whole, "{input:?} cut at {cut}");
    }
    assert_eq!(fed::<T>(bytes.chunks(1)), whole, "{input:?} by the byte");
    assert_eq!(read::<T>(bytes), whole, "{input:?} from a reader");
    assert_prefixes_agree(input, &whole.0);
    assert_peeks_and_checkpoints_agree(input, &whole.0);
    assert_stored(&Tokens::<T>::new(input), input);

    let show = |(token, span, _): &Item<T>| match token {
        Some(token) => format!("{token:?} {span:?}"),
        None => format!("? {span:?}"),
    };
    whole.0.iter().map(show).collect::<Vec<_>>().join(", ")
}

/// Checks short texts made of `pieces` in every way, and edits a long one under `Tokens`.
pub fn assert_random_texts_agree<T: Token>(pieces: &[&str]) {
    let rng = &mut fastrand::Rng::with_seed(7);
    let text_of = |count: usize, rng: &mut fastrand::Rng| -> String {
        (0..count).map(|_| *rng.choice(pieces).unwrap()).collect()
    };
    for _ in 0..100 {
        agreed::<T>(text_of(10, rng).leak());
    }
    // It has to be long enough for several blocks.
    let mut text: &'static str = text_of(1200, rng).leak();
    let mut tokens = Tokens::<T>::new(text);
    for _ in 0..60 {
        let start = rng.usize(..=text.len());
        let range = start..start + rng.usize(..4);
        if text.get(range.clone()).is_none() {
            continue;
        }
        let new = text_of(rng.usize(..3), rng);
        let parts = [&text[..range.start], &new, &text[range.end..]];
        text = parts.concat().leak();
        tokens.edit(text, range, new.len());
        assert_stored(&tokens, text);
    }
}

fn rest<T: Token>(lex: &mut Lexer<'static, T>) -> Vec<Item<T>> {
    from_fn(|| Some((lex.next()?.ok(), lex.span(), lex.line_col()))).collect()
}

fn fed<'p, T: Token>(pieces: impl IntoIterator<Item = &'p [u8]>) -> (Vec<Item<T>>, T::Extras) {
    let (mut stream, mut items) = (Stream::<T>::new(), Vec::new());
    for piece in pieces.into_iter().map(Some).chain([None]) {
        match piece {
            Some(piece) => stream.feed(piece),
            None => stream.finish(),
        }
        while let Some(item) = stream.next() {
            items.push((item.ok(), stream.span(), stream.line_col()));
        }
    }
    (items, stream.extras().clone())
}

/// A reader that would block before each byte.
struct Hesitant<'b> {
    bytes: &'b [u8],
    has_blocked: bool,
}

impl Read for Hesitant<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.has_blocked = !self.has_blocked;
        match self.has_blocked {
            true => Err(ErrorKind::WouldBlock.into()),
            false => self.bytes.read(&mut buffer[..1]),
        }
    }
}

fn read<T: Token>(bytes: &[u8]) -> (Vec<Item<T>>, T::Extras) {
    let mut lex = Stream::<T>::new().read_from(Hesitant {
        bytes,
        has_blocked: false,
    });
    let mut items = Vec::new();
    while let Some(item) = lex.next() {
        match item {
            Err(StreamError::Input(error)) if error.kind() == ScanErrorKind::WouldBlock => {}
            _ => items.push((item.ok(), lex.span(), lex.line_col())),
        }
    }
    (items, lex.extras().clone())
}

/// A partial lexer gives the first of the `expected` items, and stops before the others.
#[track_caller]
fn assert_prefixes_agree<T: Token>(input: &'static str, expected: &[Item<T>]) {
    for prefix in (0..=input.len()).filter_map(|cut| input.get(..cut)) {
        let mut lex = Lexer::<T>::new_partial(prefix);
        let items = rest(&mut lex);
        assert_eq!(Some(&items[..]), expected.get(..items.len()), "{prefix:?}");
        assert_eq!(lex.next(), None, "{prefix:?}");
        if let Some((_, next, _)) = expected.get(items.len()) {
            assert!(lex.span().start <= next.start, "{prefix:?}");
        }
    }
}

#[track_caller]
fn assert_peeks_and_checkpoints_agree<T: Token>(input: &'static str, expected: &[Item<T>]) {
    let (mut lex, mut other) = (T::lexer(input), T::lexer(input));
    for index in 0..=expected.len() {
        other.restore(lex.checkpoint());
        assert_eq!(rest(&mut other), expected[index..], "{input:?} restored");
        assert_eq!(lex.peek(), lex.next(), "{input:?} peeked");
    }
}

#[track_caller]
fn assert_stored<T: Token>(tokens: &Tokens<T>, text: &'static str) {
    let stored = tokens.iter().map(|(item, span)| (item.clone(), span));
    assert!(stored.eq(T::lexer(text).spanned()), "`Tokens` of {text:?}");
}
