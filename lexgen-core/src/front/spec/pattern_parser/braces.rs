//! Braces, which in a rule may hold a macro, a count or the action.

use super::parser::{PatternParser, Place};
use crate::syntax::reader::{Reader, is_blank};

/// What `{..}` holds, if it is part of a pattern.
pub(super) enum Braces {
    Macro(String),
    Count(usize, Option<usize>),
}

impl PatternParser<'_> {
    /// What the braces here hold, and their length, if they belong to the pattern.
    pub(super) fn braces(&self, first: bool) -> Option<(Braces, usize)> {
        let (braces, after) = read_braces(self.reader)?;
        let length = after.at - self.reader.at;
        let is_action = self.place == Place::Rule
            && !first
            && self.open_groups == 0
            && self.is_action(&braces, &after);
        (!is_action).then_some((braces, length))
    }

    /// Tells an action such as `{ 1 }` or `{ Plus }` from a count or a macro, by what surrounds it.
    fn is_action(&self, braces: &Braces, after: &Reader) -> bool {
        let is_defined = |braces: &Braces| match braces {
            Braces::Macro(name) => self.macros.contains_key(name),
            Braces::Count(..) => false,
        };
        let next = after.ahead(true);
        let action_follows =
            next.sees("{") && !read_braces(&next).is_some_and(|(braces, _)| is_defined(&braces));
        let same_line = after.ahead(false);
        let line_goes_on = !same_line.at_line_end() && !same_line.sees("}");
        let text = self.reader.text(after.since(self.reader.at));
        let tight = !text.contains(is_blank);
        let touches_pattern = self.end == self.reader.at;
        let is_surely_pattern = action_follows
            || text.contains(',')
            || next.peek().is_some_and(|c| "|*+?/$".contains(c));
        // Any one of these holds for some actions too, so it takes two.
        let clues = [tight, is_defined(braces), line_goes_on, touches_pattern];
        !is_surely_pattern && clues.iter().filter(|&&clue| clue).count() < 2
    }
}

/// Whether the `{` here starts the use of a macro, where a group of rules could start too.
pub(crate) fn sees_macro(reader: &Reader) -> bool {
    matches!(read_braces(reader), Some((Braces::Macro(_), _)))
}

/// What the braces here hold, and the place after them, if they have the form of a macro or a
/// count.
pub(super) fn read_braces(reader: &Reader) -> Option<(Braces, Reader)> {
    let mut after = reader.clone();
    after.eat("{").then_some(())?;
    let number = |after: &mut Reader| -> Option<usize> {
        after.skip_blanks();
        let digits = after.take_while(|c| c.is_ascii_digit());
        after.skip_blanks();
        (digits.start < digits.end).then(|| after.text(digits).parse().unwrap_or(usize::MAX))
    };
    let braces = match number(&mut after) {
        Some(min) if after.eat(",") => Braces::Count(min, number(&mut after)),
        Some(min) => Braces::Count(min, Some(min)),
        None => Braces::Macro(after.name().map(|name| after.text(name).to_owned())?),
    };
    after.skip_blanks();
    after.eat("}").then_some((braces, after))
}
