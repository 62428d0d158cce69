//! Patterns as textbooks write them: `(a+b)*abb`, with `ε` for the empty string and `∅` for no
//! string. Classes, strings, `!`, `?` and counts are as in specs.
//!
//! From the loosest to the tightest, the operators are union, `∩`, concatenation, `¬`, and repeats.
//!
//! The signs `∩`, `¬`, `⋆` and `²` are operators only where they have their operands, and where the
//! alphabet does not have them. So a stored automaton that reads formulas keeps its edge on `¬`.

use super::findings::Findings;
use super::slips::{Doubt, is_infix_sign, is_sign, operator_in_class};
use super::words::{escape, word_length};
use crate::diagnostic::{Diagnostic, Span};
use crate::files::sources::Sources;
use crate::model::charset::{CharSet, MAX_CHAR};
use crate::model::limits::{Limit, Limits};
use crate::model::pattern::Pattern;
use crate::syntax::reader::Reader;

/// The ways to write the empty string.
pub(crate) const EPSILON: [char; 3] = ['ε', 'ϵ', 'λ'];
/// The signs of concatenation.
const DOTS: [char; 2] = ['·', '∘'];
const SUPERSCRIPT_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/// The signs that can only follow an operand.
const POSTFIX: &str = "*∗⁺?^";

type Parsed<T> = Result<T, Diagnostic>;

/// The fewest and the most repeats.
type Count = (usize, Option<usize>);

/// What a list of alternatives stands in, which decides what separates them and what ends them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    Pattern,
    Label,
    Set,
}

impl Place {
    fn separates(self, c: char) -> bool {
        match self {
            Place::Pattern => "+|∪".contains(c),
            Place::Label => "+|∪,".contains(c),
            Place::Set => "+∪,".contains(c),
        }
    }

    fn ends_part(self, c: char) -> bool {
        c == ')' || self.separates(c) || self == Place::Set && "}|".contains(c)
    }
}

struct Parser<'s> {
    sources: &'s Sources,
    findings: &'s mut Findings,
    reader: Reader,
    place: Place,
    is_label: bool,
    /// Where the part after the last sign of concatenation starts.
    after_dot: Option<usize>,
    limits: Limits,
    depth: usize,
}

/// The alternatives of the pattern at `span`.
pub(crate) fn alternatives(
    sources: &Sources,
    span: Span,
    limits: Limits,
    place: Place,
    findings: &mut Findings,
) -> Parsed<Vec<Pattern>> {
    let mut parser = Parser {
        sources,
        findings,
        reader: Reader::within(sources, span),
        place,
        is_label: place == Place::Label,
        after_dot: None,
        limits,
        depth: 0,
    };
    let parts = parser.alternatives()?;
    match parser.peek() {
        None => Ok(parts),
        Some(_) => Err(Diagnostic::error("this `)` closes nothing").at(parser.reader.here())),
    }
}

fn is_gap(c: char) -> bool {
    c.is_whitespace() || DOTS.contains(&c)
}

/// Whether `text` starts with `{3}`, `{3,}` or `{3,5}`. `{5,3}` is no count.
fn starts_with_count(text: &str) -> bool {
    let after_brace = text.strip_prefix('{').unwrap_or_default();
    let length = after_brace.find(|c: char| !c.is_ascii_digit() && c != ',');
    let (inside, rest) = after_brace.split_at(length.unwrap_or(0));
    let (min, max) = inside.split_once(',').unwrap_or((inside, ""));
    let is_in_order = match (min.parse::<usize>(), max.parse::<usize>()) {
        (Ok(min), Ok(max)) => min <= max,
        (Ok(_), Err(_)) => max.is_empty(),
        (Err(_), _) => false,
    };
    is_in_order && rest.starts_with('}')
}

impl Parser<'_> {
    fn peek(&mut self) -> Option<char> {
        let gap = self.reader.take_while(is_gap);
        if self.reader.text(gap).contains(DOTS) {
            self.after_dot = Some(gap.end);
        }
        self.reader.peek()
    }

    /// Whether the declared alphabet has `c`.
    fn is_declared(&self, c: char) -> bool {
        (self.findings.alphabet.as_ref()).is_some_and(|known| known.contains(c.into()))
    }

    /// Whether an operand starts after the character that comes next.
    fn sees_operand_after_next(&self) -> bool {
        let next = self.reader.rest().chars().skip(1).find(|&c| !is_gap(c));
        next.is_some_and(|c| !self.place.ends_part(c) && !POSTFIX.contains(c))
    }

    /// Whether `sign` comes next, as an operator on what follows it.
    fn sees_operator(&mut self, sign: char) -> bool {
        self.peek() == Some(sign) && !self.is_declared(sign) && self.sees_operand_after_next()
    }

    fn alternatives(&mut self) -> Parsed<Vec<Pattern>> {
        let mut parts = vec![self.intersection()?];
        while self.peek().is_some_and(|c| self.place.separates(c)) {
            self.reader.bump();
            parts.push(self.intersection()?);
        }
        Ok(parts)
    }

    fn intersection(&mut self) -> Parsed<Pattern> {
        let outer = self.depth;
        let mut pattern = self.sequence()?;
        while self.sees_operator('∩') {
            self.deeper()?;
            self.reader.bump();
            pattern = pattern.intersection(self.sequence()?);
        }
        self.depth = outer;
        Ok(pattern)
    }

    fn sequence(&mut self) -> Parsed<Pattern> {
        let mut parts = Vec::new();
        while let Some(c) = self.next_part() {
            if !parts.is_empty() && self.sees_operator('∩') {
                break;
            }
            // `-` by itself is a letter beyond doubt, and in `a* - aa` it is not.
            let has_left_side = !parts.is_empty() || c == '~';
            if is_infix_sign(c) && has_left_side && self.sees_operand_after_next() {
                self.findings.doubt(self.reader.here(), Doubt::Sign(c));
            }
            if has_left_side && self.reader.sees("U ") {
                self.findings.doubt(self.reader.here(), Doubt::SpelledUnion);
            }
            parts.push(self.repeated(c)?);
        }
        if parts.is_empty() {
            return Err(self.missing());
        }
        Ok(Pattern::concat(parts))
    }

    /// The first character of the next part of a sequence.
    fn next_part(&mut self) -> Option<char> {
        self.peek().filter(|&c| !self.place.ends_part(c))
    }

    fn missing(&self) -> Diagnostic {
        let help = "here `+` is a union, `a^+` is one or more, and `ε` is the empty string";
        Diagnostic::error("expected a pattern")
            .at(self.reader.here())
            .help(help)
    }

    fn deeper(&mut self) -> Parsed<()> {
        self.depth += 1;
        self.limits.check_nesting(self.depth, self.reader.here())
    }

    fn repeated(&mut self, first: char) -> Parsed<Pattern> {
        let outer = self.depth;
        let mut pattern = self.atom(first)?;
        while let Some((min, max)) = self.repeat()? {
            self.deeper()?;
            pattern = pattern.repeat(min, max);
        }
        self.depth = outer;
        Ok(pattern)
    }

    fn repeat(&mut self) -> Parsed<Option<Count>> {
        let Some(c) = self.peek() else {
            return Ok(None);
        };
        let start = self.reader.at;
        Ok(Some(match c {
            _ if self.reader.eat("*") || self.reader.eat("∗") => (0, None),
            _ if self.reader.eat("⁺") => (1, None),
            _ if self.reader.eat("?") => (0, Some(1)),
            '^' => self.exponent()?,
            '{' if self.after_dot != Some(start) && starts_with_count(self.reader.rest()) => {
                let count = crate::front::flex::count(&mut self.reader, &self.limits)?;
                self.findings.doubt(self.reader.since(start), Doubt::Count);
                count
            }
            _ if self.is_declared(c) => return Ok(None),
            _ if self.reader.eat("⋆") => (0, None),
            _ if SUPERSCRIPT_DIGITS.contains(c) => {
                let raised = self.reader.take_while(|c| SUPERSCRIPT_DIGITS.contains(c));
                let lowered = |c: char| {
                    let value = SUPERSCRIPT_DIGITS.chars().position(|digit| digit == c)?;
                    char::from_digit(value as u32, 10)
                };
                let digits = self.reader.text(raised).chars().filter_map(lowered);
                self.power(&digits.collect::<String>(), raised)?
            }
            _ => return Ok(None),
        }))
    }

    /// Reads `^*`, `^+` or `^2`, with or without braces as in `^{12}`.
    fn exponent(&mut self) -> Parsed<Count> {
        let start = self.reader.at;
        self.reader.bump();
        self.reader.skip_blanks();
        let has_braces = self.reader.eat("{");
        let digits = self.reader.take_while(|c| c.is_ascii_digit());
        let count = match self.reader.text(digits).to_owned().as_str() {
            "" => match self.reader.bump() {
                Some('*' | '∗' | '⋆') => Some((0, None)),
                Some('+') => Some((1, None)),
                _ => None,
            },
            number => {
                if !has_braces && number.len() > 1 {
                    self.findings.doubt(digits, Doubt::Power);
                }
                Some(self.power(number, digits)?)
            }
        };
        let count = count.filter(|_| !has_braces || self.reader.eat("}"));
        count.ok_or_else(|| {
            Diagnostic::error("expected `*`, `+` or a number after this `^`")
                .at(self.reader.since(start))
                .help("an exponent cannot be a variable; a complement is written `¬r`")
        })
    }

    fn power(&self, digits: &str, place: Span) -> Parsed<Count> {
        match digits.parse() {
            Ok(power) if power <= self.limits.of(Limit::Repeat) => Ok((power, Some(power))),
            _ => Err((self.limits)
                .exceeded(Limit::Repeat, "the exponent is too large")
                .at(place)),
        }
    }

    fn atom(&mut self, c: char) -> Parsed<Pattern> {
        let place = self.reader.here();
        if c == '[' || c == '"' {
            self.reader.at += word_length(self.reader.rest());
            let word = self.reader.since(place.start);
            if let Some(operator) = operator_in_class(self.reader.text(word)).filter(|_| c == '[') {
                self.findings.doubt(word, Doubt::Brackets(operator));
            }
            let read = crate::front::spec::parse_pattern(self.sources, word, self.limits, false);
            return read
                .map(|rule| rule.pattern)
                .map_err(|mut errors| errors.remove(0));
        }
        // A complement needs an alphabet. A file without one has to open all the same.
        let may_negate = !self.is_label || self.findings.alphabet.is_some();
        let is_negation = c == '!' || may_negate && self.sees_operator('¬');
        self.reader.bump();
        Ok(match c {
            '(' => self.group(place)?,
            '{' => self.set(place)?,
            _ if is_negation => {
                self.deeper()?;
                let first = self.next_part().ok_or_else(|| self.missing())?;
                self.repeated(first)?.not()
            }
            '∅' => Pattern::class(CharSet::default()),
            'Σ' => Pattern::class(CharSet::up_to(MAX_CHAR)),
            _ if EPSILON.contains(&c) => Pattern::literal([]),
            _ if POSTFIX.contains(c) => {
                let error = Diagnostic::error(format!("this `{c}` repeats nothing")).at(place);
                return Err(error.help(format!("for the character itself, write `\\{c}`")));
            }
            '\\' => Pattern::literal([self.escaped(place)?.into()]),
            _ => {
                if is_sign(c) {
                    self.findings.doubt(place, Doubt::Sign(c));
                }
                Pattern::literal([c.into()])
            }
        })
    }

    /// Reads what follows the backslash at `place`.
    fn escaped(&mut self, place: Span) -> Parsed<char> {
        let Some((c, length)) = escape(self.reader.rest()) else {
            let message = "expected a character, or `u{..}` with its code, after this `\\`";
            return Err(Diagnostic::error(message).at(place));
        };
        self.reader.at += length;
        if length == 1 && (c.is_ascii_alphabetic() || c == ' ') {
            let span = self.reader.since(place.start);
            self.findings.doubt(span, Doubt::Escape(c));
        }
        Ok(c)
    }

    fn group(&mut self, opening: Span) -> Parsed<Pattern> {
        // In parentheses, `|` is a union even inside a set.
        let inner = match self.place {
            Place::Set => Place::Label,
            place => place,
        };
        let parts = self.within(inner)?;
        self.reader.eat(")").then(|| Pattern::union(parts)).ok_or(
            Diagnostic::error("this `(` is never closed")
                .at(opening)
                .help("add `)`"),
        )
    }

    /// Reads the rest of `{a, ab}`, which is the union of its members.
    fn set(&mut self, opening: Span) -> Parsed<Pattern> {
        let members = match self.peek() {
            None | Some('}') => vec![Pattern::class(CharSet::default())],
            Some(_) => self.within(Place::Set)?,
        };
        let place = self.reader.here();
        match self.reader.bump() {
            Some('}') => Ok(Pattern::union(members)),
            Some('|') => Err(Diagnostic::error("a set cannot have a condition")
                .at(place)
                .help("list its members with commas, or write a pattern for them")),
            _ => Err(Diagnostic::error("this `{` is never closed")
                .at(opening)
                .help("add `}`, or write `\\{` for the character itself")),
        }
    }

    /// Reads the alternatives inside a pair of brackets.
    fn within(&mut self, inner: Place) -> Parsed<Vec<Pattern>> {
        self.deeper()?;
        let outer = std::mem::replace(&mut self.place, inner);
        let parts = self.alternatives();
        self.place = outer;
        parts
    }
}
