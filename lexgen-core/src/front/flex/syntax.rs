//! A flex file as written, with enough of its layout to write it again as a spec.

use std::rc::Rc;

use crate::diagnostic::{Diagnostic, Span};
use crate::model::grammar::Grammar;
use crate::model::pattern::Pattern;

/// What `(?isx:..)` sets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Flags {
    pub caseless: bool,
    /// Whether `.` matches LF.
    pub dot_all: bool,
    /// Whether blanks and comments are ignored.
    pub extended: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Expr {
    Text {
        bytes: Vec<u8>,
        is_quoted: bool,
        caseless: bool,
    },
    Class(Class),
    Dot {
        matches_line_feed: bool,
    },
    Name(Rc<Expansion>),
    /// Parentheses.
    Group(Box<Expr>),
    Concat(Vec<Expr>),
    Union(Vec<Expr>),
    Repeat(Box<Expr>, usize, Option<usize>),
}

#[derive(Clone, Debug)]
pub(crate) enum Class {
    /// The ranges are in the order written, with POSIX names and other cases spelled out.
    Members {
        is_negated: bool,
        ranges: Vec<(u8, u8)>,
    },
    Difference(Box<Class>, Box<Class>),
    Union(Box<Class>, Box<Class>),
}

/// A definition, as read under the flags of one of its uses.
#[derive(Debug)]
pub(crate) struct Expansion {
    pub name: String,
    pub flags: Flags,
    pub body: Expr,
    pub pattern: Pattern,
}

/// A pattern with its context.
#[derive(Debug)]
pub(crate) struct RulePattern {
    pub line_start: bool,
    pub head: Expr,
    pub tail: Option<Expr>,
    pub line_end: bool,
}

#[derive(Debug)]
pub(crate) struct RuleLine {
    /// The states in its own `<..>`.
    pub listed: Option<Vec<usize>>,
    /// The states in which it is active.
    pub states: Vec<usize>,
    /// Absent for `<<EOF>>`.
    pub pattern: Option<RulePattern>,
    pub span: Span,
    /// The code, or the rest of the line after a `|`.
    pub action: Span,
    /// Whether it runs the action of the next rule.
    pub is_shared: bool,
}

/// What starts on one line.
#[derive(Debug)]
pub(crate) struct Line {
    pub indent: Span,
    pub item: Item,
}

#[derive(Debug)]
pub(crate) enum Item {
    Blank,
    /// C, which may be comments alone.
    Code(Span),
    Definition {
        name: Span,
        text: Span,
        expansion: Option<Rc<Expansion>>,
    },
    States {
        are_inclusive: bool,
        states: Vec<usize>,
    },
    /// The first `%%`.
    Separator,
    Rule(RuleLine),
    OpenScope(Vec<usize>),
    CloseScope,
}

/// The options that change what a file means.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Options {
    pub flags: Flags,
    /// `posix-compat`: a count repeats all of the sequence before it, and `(?` is nothing special.
    pub posix: bool,
    /// `lex-compat`: the same, and no definition is put in parentheses.
    pub lex: bool,
    /// `nodefault`: unmatched input is an error.
    pub no_default: bool,
    /// `yylineno`: the scanner counts lines.
    pub counts_lines: bool,
    /// `prefix="conf"`: `conftext` is another name for `yytext`.
    pub prefix: Option<Span>,
}

/// All that a flex file says.
pub(crate) struct Flex {
    pub grammar: Grammar,
    pub lines: Vec<Line>,
    pub options: Options,
    pub diagnostics: Vec<Diagnostic>,
    /// Each name in a list of start conditions.
    #[cfg_attr(not(feature = "editor"), allow(dead_code))]
    pub state_names: Vec<Span>,
}

impl Flex {
    pub fn rules(&self) -> impl Iterator<Item = &RuleLine> {
        self.lines.iter().filter_map(|line| {
            if let Item::Rule(rule) = &line.item {
                Some(rule)
            } else {
                None
            }
        })
    }
}
