//! Rewrites a regex so that it ignores the case of ASCII letters alone: `k[^a-c]` becomes
//! `[kK][^[a-cABC]]`.
//!
//! Each literal and class gets the other case before any negation applies to it, as under `(?i)`.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, ClassSetItem, Flag, Flags};

use crate::model::charset::CharSet;
use crate::model::regex::class_of;
use crate::model::regex_text::DistinctGroups;

/// `regex` has been parsed before, so its nesting is within the limit.
pub(super) fn ignore_ascii_case(regex: &str) -> String {
    let rewrite = |regex: &str| {
        let ast = ast::parse::ParserBuilder::new()
            .nest_limit(u32::MAX)
            .build()
            .parse(regex)
            .ok()?;
        ast::visit(
            &ast,
            Rewriter {
                regex,
                text: String::new(),
                copied: 0,
                ignores: vec![true],
            },
        )
        .ok()
    };
    rewrite(regex)
        .or_else(|| rewrite(&DistinctGroups::new(regex).text))
        .unwrap_or_else(|| regex.to_owned())
}

struct Rewriter<'r> {
    regex: &'r str,
    text: String,
    /// How much of `regex` is in `text`.
    copied: usize,
    /// For each open group, whether no `(?-i)` holds in it.
    ignores: Vec<bool>,
}

impl Rewriter<'_> {
    fn apply(&mut self, flags: Option<&Flags>) {
        if let (Some(ignores), Some(on)) = (
            self.ignores.last_mut(),
            flags.and_then(|flags| flags.flag_state(Flag::CaseInsensitive)),
        ) {
            *ignores = on;
        }
    }

    /// Closes the set at `span` under case. If it is `negated`, the letters that it leaves out are
    /// closed instead.
    fn close(&mut self, span: &ast::Span, members: &CharSet, negated: bool) {
        let is_listed = |letter: u8| members.contains(letter.into()) != negated;
        let letters = (b'A'..=b'Z').chain(b'a'..=b'z');
        let others: String = letters
            .filter(|&letter| !is_listed(letter) && is_listed(letter ^ 0x20))
            .map(char::from)
            .collect();
        if others.is_empty() || self.ignores.last() == Some(&false) {
            return;
        }
        let Range { start, end } = span.start.offset..span.end.offset;
        let before = &self.regex[self.copied..start];
        let item = &self.regex[start..end];
        // In a class of its own, a range that starts with one of these needs an escape.
        let escape = if item.starts_with([']', '^', '-']) {
            "\\"
        } else {
            ""
        };
        self.text += &format!(
            "{before}[{escape}{item}{}{others}]",
            if negated { "--" } else { "" }
        );
        self.copied = end;
    }

    fn close_range(&mut self, span: &ast::Span, low: char, high: char) {
        self.close(span, &CharSet::new([(low.into(), high.into())]), false);
    }

    fn close_named(&mut self, span: &ast::Span, negated: bool) {
        if let Some(members) = class_of(&format!(
            "[{}]",
            &self.regex[span.start.offset..span.end.offset]
        )) {
            self.close(span, &members, negated);
        }
    }
}

impl ast::Visitor for Rewriter<'_> {
    type Output = String;
    type Err = std::convert::Infallible;

    fn finish(self) -> Result<String, Self::Err> {
        Ok(self.text + &self.regex[self.copied..])
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Self::Err> {
        match ast {
            Ast::Literal(literal) => self.close_range(&literal.span, literal.c, literal.c),
            Ast::ClassUnicode(class) => self.close_named(&class.span, class.is_negated()),
            Ast::Flags(set) => self.apply(Some(&set.flags)),
            Ast::Group(group) => {
                self.ignores.extend(self.ignores.last().copied());
                self.apply(group.flags());
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, ast: &Ast) -> Result<(), Self::Err> {
        if let Ast::Group(_) = ast {
            self.ignores.pop();
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Self::Err> {
        match item {
            ClassSetItem::Literal(literal) => self.close_range(&literal.span, literal.c, literal.c),
            ClassSetItem::Range(range) => self.close_range(&range.span, range.start.c, range.end.c),
            ClassSetItem::Ascii(class) => self.close_named(&class.span, class.negated),
            ClassSetItem::Unicode(class) => self.close_named(&class.span, class.is_negated()),
            _ => {}
        }
        Ok(())
    }
}
