//! One action while it is translated. Each other file of this folder gives it the methods for one
//! kind of code.

use std::collections::HashSet;

use super::file::File;
use super::items::Items;
use super::value::Value;
use crate::diagnostic::Span;
use crate::model::grammar::Rule;

pub(super) struct Action<'a, 't> {
    pub file: &'a File<'t>,
    pub items: &'a mut Items,
    pub role: Role,
    /// The rules that run it.
    pub rules: &'a [Rule],
    /// The place of its code.
    pub span: Span,
    /// Whether this run only finds out which tokens have values.
    pub is_rehearsal: bool,
    pub so_far: SoFar<'t>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Rule,
    /// For the end of input.
    End,
    /// Code that cannot leave: that of `YY_USER_ACTION` or `%init`.
    Aside,
}

/// What the statements so far have done.
#[derive(Clone, Default)]
pub(super) struct SoFar<'t> {
    /// The local variables, which hide the file's.
    pub locals: HashSet<&'t str>,
    pub token_value: TokenValue,
    pub text: TextState,
}

/// What is in `yylval`.
#[derive(Clone, Default)]
pub(super) enum TokenValue {
    #[default]
    Nothing,
    /// This value, and whether a token has taken it.
    Known(Value, bool),
    /// What a `todo!` has put there.
    Unknown,
}

/// What `yytext` is.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum TextState {
    /// A match of one of the rules.
    #[default]
    Matched,
    /// The start of one.
    Shortened,
    /// One with earlier text before it.
    Extended,
    /// Any part of the input.
    Moved,
    /// What a `todo!` has written there.
    Unknown,
}

impl TextState {
    /// Notes that some text is given back.
    pub fn shorten(&mut self) {
        match self {
            TextState::Matched => *self = TextState::Shortened,
            TextState::Extended => *self = TextState::Moved,
            _ => {}
        }
    }
}
