//! The part of a spec's scanner that is the same for every spec: macros for its methods and its stream, and what those
//! call.
//!
//! The macros are used in the generated file, and name what that defines: the module `yy`, the types `YyToken`,
//! `YyError` and `YyItem`, and the fields and methods that start with `yy_`.
#![allow(missing_docs)]

pub mod piecewise;
// Only with: linking
pub mod stored;

use core::marker::PhantomData;

pub use self::piecewise::*;
// Only with: linking
pub use self::stored::whole_text;
use super::automaton::Automaton;
use super::cursor::{Cursor, States};
use super::error::ScanError;
use super::origin::Origin;
use super::position::{LineEnds, Position};
use super::text::Text;

/// The methods of every scanner, and its `Iterator`.
#[doc(hidden)]
#[macro_export]
macro_rules! __methods {
    ($class:ident, $text:ty) => {
        #[allow(dead_code, private_interfaces, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)]
        impl<'s> $class<'s> {
            /// The text of the current match.
            #[inline]
            pub fn yytext(&self) -> &'s $text {
                yy::scanner::matched(&self.yy_cursor, self.yy_input)
            }

            /// The length of the current match in bytes.
            #[inline]
            pub fn yylength(&self) -> usize {
                self.yy_cursor.end - self.yy_cursor.start
            }

            /// The bytes of the current match, from the start of input.
            #[inline]
            pub fn span(&self) -> yy::Range<usize> {
                self.yy_cursor.read_log.note_behind();
                self.yy_origin.position.span(self.yy_cursor.span())
            }

            /// The line of the current match, from 0.
            pub fn yyline(&self) -> usize {
                yy::scanner::position(&self.yy_cursor, &self.yy_origin, self.yy_input).line
            }

            /// The characters before the current match in its line.
            pub fn yycolumn(&self) -> usize {
                yy::scanner::position(&self.yy_cursor, &self.yy_origin, self.yy_input).column
            }

            /// The characters before the current match in the input.
            pub fn yychar(&self) -> usize {
                yy::scanner::chars_before(&self.yy_cursor, &self.yy_origin, self.yy_input)
            }

            /// The current lexical state.
            #[inline]
            pub fn yystate(&self) -> yy::LexicalState {
                yy::STATES[self.yy_cursor.lexical_state()]
            }

            /// Enters a lexical state.
            #[inline]
            pub fn yybegin(&mut self, yy_state: yy::LexicalState) {
                self.yy_cursor.begin(yy_state as usize);
            }

            /// Saves the current lexical state and enters another.
            pub fn yypush_state(&mut self, yy_state: yy::LexicalState) {
                self.yy_cursor.push(yy_state as usize);
            }

            /// Returns to the lexical state that was saved last, or to `YYINITIAL` if none is saved.
            pub fn yypop_state(&mut self) {
                self.yy_cursor.pop();
            }

            /// Gives the last bytes of the current match back to the input.
            ///
            /// # Panics
            ///
            /// If the match is shorter, or a character would be split.
            #[track_caller]
            pub fn yypushback(&mut self, yy_bytes: usize) {
                yy::scanner::push_back(&mut self.yy_cursor, self.yy_input, yy_bytes);
            }

            /// Keeps the current match, so that the next one is added to it.
            pub fn yymore(&mut self) {
                self.yy_cursor.extend_next();
            }

            /// Goes on at `offset` in a lexical state, with none saved. `^` sees the text before that offset. The fields stay.
            ///
            /// # Panics
            ///
            /// If the offset lies outside the input or inside a character.
            #[track_caller]
            pub fn yyseek(&mut self, yy_offset: usize, yy_state: yy::LexicalState) {
                yy::scanner::seek(&mut self.yy_cursor, self.yy_input, yy_offset, yy_state as usize);
                self.yy_forget();
            }

            #[cold]
            fn yy_error(&self, yy_kind: yy::ScanErrorKind) -> yy::Option<YyItem<'s>> {
                yy::Some(Self::yy_fail(yy::ScanError::new(yy_kind, self.span(), yy::Default::default())))
            }

            /// Yields `(start, token, end)`, as LALRPOP and other parsers take it.
            pub fn triples(
                mut self,
            ) -> impl yy::Iterator<Item = yy::Result<(usize, YyToken<'s>, usize), YyError<'s>>> + use<'s> {
                yy::from_fn(move || {
                    let yy_item = yy::Iterator::next(&mut self)?;
                    yy::Some(yy_item.map(|yy_token| (self.span().start, yy_token, self.span().end)))
                })
            }
        }

        impl<'s> yy::Iterator for $class<'s> {
            type Item = yy::Result<YyToken<'s>, YyError<'s>>;

            // An item is large, and one that is returned through memory takes as long to read as to scan.
            #[inline(always)]
            fn next(&mut self) -> yy::Option<Self::Item> {
                loop {
                    let yy_action = self.yy_cursor.advance(yy::text::Text::bytes(self.yy_input));
                    if let yy::Step::Match(yy_rule) = yy_action {
                        if let yy::Some(yy_token) = Self::yy_constant(yy_rule) {
                            yy::hint::keep_apart();
                            return yy::Some(yy::Ok(yy_token));
                        }
                        if yy_rule == Self::YY_SKIP {
                            continue;
                        }
                    }
                    let yy_item = self.yy_act(yy_action);
                    if yy_item.is_some() || yy_action == yy::Step::End {
                        return yy_item;
                    }
                }
            }
        }

        /// What an action may end with: a token, or nothing.
        #[allow(dead_code)]
        #[diagnostic::on_unimplemented(message = "this action gives `{Self}`, which is neither the `%type` nor `()`")]
        trait YyValue<'s> {
            fn token(self) -> yy::Option<YyToken<'s>>;
        }

        impl<'s> YyValue<'s> for () {
            fn token(self) -> yy::Option<YyToken<'s>> {
                yy::None
            }
        }

        #[allow(dead_code)]
        trait YyReturning {
            type Output;
        }

        impl<T> YyReturning for fn() -> T {
            type Output = T;
        }

        // This is the type `!`, which has no name of its own on stable Rust.
        impl<'s> YyValue<'s> for <fn() -> ! as YyReturning>::Output {
            fn token(self) -> yy::Option<YyToken<'s>> {
                self
            }
        }
    };
}
pub use __methods as methods;

// Only with: groups
/// The method for named groups. `$stream` is given if the scanner streams.
#[doc(hidden)]
#[macro_export]
macro_rules! __group_methods {
    ($class:ident, $text:ty $(, $stream:ident)?) => {
        #[allow(dead_code, private_interfaces, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)]
        impl<'s> $class<'s> {
            /// The text of the group `name` in the pattern of the current match, if the match passed one.
            ///
            /// # Panics
            ///
            /// If no rule has a group of this name.
            #[inline]
            #[track_caller]
            pub fn yygroup(&self, yy_name: &str) -> yy::Option<&'s $text> {
                yy::scanner::group(&self.yy_cursor, self.yy_input, yy_name)
            }
        }

        $(
        #[allow(dead_code, private_interfaces, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)]
        impl<YyPump: yy::stream::Supply> $stream<YyPump> {
            /// The text of the group `name` in the pattern of the current match, if the match passed one.
            ///
            /// # Panics
            ///
            /// If no rule has a group of this name.
            #[inline]
            #[track_caller]
            pub fn yygroup(&self, yy_name: &str) -> yy::Option<&$text> {
                yy::scanner::group(&self.yy_cursor, self.feed.text(), yy_name)
            }
        }
        )?
    };
}
// Only with: groups
pub use __group_methods as group_methods;

// Only with: emit
/// The methods for emitted tokens.
#[doc(hidden)]
#[macro_export]
macro_rules! __emit_methods {
    ($class:ident) => {
        #[allow(
            dead_code,
            private_interfaces,
            unreachable_pub,
            clippy::all,
            clippy::pedantic,
            clippy::nursery
        )]
        impl<'s> $class<'s> {
            /// Adds a further token after the item of the current match, with an empty span at its end.
            pub fn yyemit(&mut self, yy_token: YyToken<'s>) {
                self.yy_emitted.push_back(yy_token);
                self.yy_cursor.halt(true);
            }

            fn yy_take_emitted(&mut self) -> yy::Option<YyItem<'s>> {
                let yy_token = self.yy_emitted.pop_front()?;
                self.yy_cursor.halt(!self.yy_emitted.is_empty());
                yy::Some(yy::Ok(yy_token))
            }
        }
    };
}
// Only with: emit
pub use __emit_methods as emit_methods;

#[inline(always)]
pub fn matched<'t, T: Text + ?Sized>(cursor: &Cursor<impl Automaton>, input: &'t T) -> &'t T {
    input.part(cursor.start..cursor.end).unwrap_or(Text::EMPTY)
}

// Only with: groups
#[inline(always)]
#[track_caller]
pub fn group<'t, T: Text + ?Sized>(
    cursor: &Cursor<impl Automaton>,
    input: &'t T,
    name: &str,
) -> Option<&'t T> {
    input.part(cursor.group(Text::bytes(input), name)?)
}

pub fn position(
    cursor: &Cursor<impl Automaton>,
    origin: &Origin,
    input: &(impl Text + ?Sized),
) -> Position {
    cursor.read_log.note_behind();
    origin
        .position
        .then(cursor.position(Text::bytes(input), LineEnds::Unicode))
}

pub fn chars_before(
    cursor: &Cursor<impl Automaton>,
    origin: &Origin,
    input: &(impl Text + ?Sized),
) -> usize {
    cursor.read_log.note_behind();
    origin.chars_before(
        cursor.start,
        Text::bytes(input),
        cursor.automaton().tables().utf8,
    )
}

#[track_caller]
pub fn push_back(cursor: &mut Cursor<impl Automaton>, input: &(impl Text + ?Sized), bytes: usize) {
    let end = cursor
        .end
        .checked_sub(bytes)
        .filter(|&end| input.part(cursor.start..end).is_some());
    cursor.place(
        cursor.start,
        end.expect("yypushback goes before the match or splits a character"),
    );
}

#[track_caller]
pub fn seek(
    cursor: &mut Cursor<impl Automaton>,
    input: &(impl Text + ?Sized),
    offset: usize,
    state: usize,
) {
    assert!(
        input.part(offset..offset).is_some(),
        "yyseek goes outside the input or splits a character"
    );
    cursor.jump(
        offset,
        &States {
            current: state as u16,
            ..Default::default()
        },
    );
    cursor.read_log.note_everything();
}

/// Nothing implements it. rustc shows this line and that of the bound, but no `on_unimplemented` of a bound on an `impl`.
pub trait Streamable {} // give tokens, errors, fields and arguments owned types such as `String`, or call `new`

/// Method lookup tries `ByFrom` first, because that takes no further reference.
pub struct Conversion<E>(pub PhantomData<E>);

pub trait ByFrom<E> {
    fn converted_or_default(&self, error: ScanError) -> E;
}

impl<E: From<ScanError>> ByFrom<E> for Conversion<E> {
    fn converted_or_default(&self, error: ScanError) -> E {
        error.into()
    }
}

pub trait ByDefault<E> {
    fn converted_or_default(&self, error: ScanError) -> E;
}

impl<E: Default> ByDefault<E> for &Conversion<E> {
    fn converted_or_default(&self, _: ScanError) -> E {
        E::default()
    }
}
