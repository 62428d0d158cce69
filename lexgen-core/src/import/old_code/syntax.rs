//! The statements and expressions that C and Java share.

use std::ops::Range;

use super::words::Word;

pub(in crate::import) struct Statement<'w, 'c> {
    /// All of it, which is never nothing.
    pub words: &'w [Word<'c>],
    pub form: Form<'w, 'c>,
}

impl Statement<'_, '_> {
    /// Its bytes in the code.
    pub fn range(&self) -> Range<usize> {
        range_of(self.words)
    }
}

/// The bytes from the first of `words` to the last.
pub(in crate::import) fn range_of(words: &[Word<'_>]) -> Range<usize> {
    let start = words.first().map_or(0, |first| first.start);
    start..words.last().map_or(start, Word::end)
}

pub(in crate::import) enum Form<'w, 'c> {
    /// Statements in braces, or none for a lone `;`.
    Block(Vec<Statement<'w, 'c>>),
    If {
        /// With its parentheses.
        condition: &'w [Word<'c>],
        then: Box<Statement<'w, 'c>>,
        otherwise: Option<Box<Statement<'w, 'c>>>,
    },
    Return(Expr<'c>),
    Throw(Expr<'c>),
    Break,
    Expr(Expr<'c>),
    /// A loop, a `switch`, a `try` or a jump.
    Control,
    /// All from a statement on that holds a label or a line of the preprocessor, or whose end
    /// cannot be found.
    Rest,
    /// A declaration, or anything else.
    Other,
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::import) enum Expr<'c> {
    Name(&'c str),
    /// From 0 to the greatest `int`.
    Integer(i64),
    Float(f64),
    Character(char),
    Text(String),
    /// `a.b`, `a->b` or `a::b`, with that operator.
    Member(Box<Expr<'c>>, &'c str, &'c str),
    Call(Box<Expr<'c>>, Vec<Expr<'c>>),
    /// `new a.B(..)`, with the last name.
    New(&'c str, Vec<Expr<'c>>),
    Index(Box<Expr<'c>>, Box<Expr<'c>>),
    /// To a built-in type, whose words are joined by spaces.
    Cast(String, Box<Expr<'c>>),
    Prefix(&'c str, Box<Expr<'c>>),
    Postfix(&'c str, Box<Expr<'c>>),
    /// Assignments too.
    Binary(&'c str, Box<Expr<'c>>, Box<Expr<'c>>),
    /// `a ? b : c`.
    Choice(Box<[Expr<'c>; 3]>),
}

impl<'c> Expr<'c> {
    /// The name in `a` or `this.a`.
    pub fn name(&self) -> Option<&'c str> {
        match self {
            Expr::Name(name) => Some(name),
            Expr::Member(owner, _, name) if **owner == Expr::Name("this") => Some(name),
            _ => None,
        }
    }

    /// The first and the last name of a path such as `sym.PLUS` or `yy::token::PLUS`.
    pub fn path(&self) -> Option<(&'c str, &'c str)> {
        match self {
            Expr::Name(name) => Some((name, name)),
            Expr::Member(owner, "." | "::", name) => Some((owner.path()?.0, name)),
            _ => None,
        }
    }

    /// The variable that `a`, `*a`, `a.b`, `a->b` or `a[b]` is a part of.
    pub fn root(&self) -> Option<&'c str> {
        match self {
            Expr::Name(name) => Some(name),
            Expr::Member(owner, ..) | Expr::Index(owner, _) | Expr::Prefix("*", owner) => {
                owner.root()
            }
            _ => None,
        }
    }
}
