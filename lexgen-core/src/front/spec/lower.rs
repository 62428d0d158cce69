//! From syntax to `Pattern`s: expands macros, looks up properties, and applies `%caseless` and the
//! character set.
//!
//! A faulty part is reported and then matches nothing, so that the rest is still checked.

use std::collections::HashMap;

use super::options::Options;
use super::properties::{EarlierVersion, property};
use super::syntax::{Around, Class, Expr, Macros, Operator, RuleSyntax, Symbol};
use crate::diagnostic::{Diagnostic, Lint, Span, shorten};
use crate::files::sources::Sources;
use crate::model::charset::{CharSet, SURROGATES};
use crate::model::grammar::{Grammar, Rule};
use crate::model::limits::Limit;
use crate::model::look::Look;
use crate::model::pattern::Pattern;
use crate::model::regex::single_symbol;
use crate::model::surroundings::{Surroundings, lookbehind, short_lookahead};

/// Turns the patterns of one spec into `Pattern`s. Each macro is expanded once, and its tree is
/// shared.
pub(super) struct Lowering<'s> {
    macros: &'s Macros,
    grammar: &'s Grammar,
    caseless: bool,
    folds_ascii_only: bool,
    lines_end_at_line_feed: bool,
    version: Option<&'s EarlierVersion>,
    /// By name, and by whether case is ignored, which inside a class it never is.
    expanded: HashMap<(&'s str, bool), Pattern>,
    properties: HashMap<&'s str, CharSet>,
    /// The macros that are being expanded, the outermost first.
    expanding: Vec<&'s str>,
    /// Where a group of each name was seen last.
    groups: HashMap<&'s str, Span>,
    depth: usize,
    pub diagnostics: Vec<Diagnostic>,
}

impl<'s> Lowering<'s> {
    pub fn new(macros: &'s Macros, grammar: &'s Grammar, options: &'s Options) -> Self {
        Lowering {
            macros,
            grammar,
            caseless: options.caseless,
            folds_ascii_only: options.folds_ascii_only,
            lines_end_at_line_feed: options.lines_end_at_line_feed,
            version: options.unicode_version.as_ref(),
            expanded: HashMap::new(),
            properties: HashMap::new(),
            expanding: Vec::new(),
            groups: HashMap::new(),
            depth: 0,
            diagnostics: Vec::new(),
        }
    }

    pub fn rule(&mut self, syntax: &'s RuleSyntax, sources: &Sources) -> Rule {
        let (head, lookaheads) = split_off_lookaheads(&syntax.head);
        let head = Pattern::concat(head.iter().map(|part| self.pattern(part)).collect());
        let forbidden: Vec<Pattern> = lookaheads
            .iter()
            .map(|(_, body)| self.without_groups(body, "in a lookahead"))
            .collect();
        let surroundings = Surroundings {
            before: Vec::from_iter(syntax.line_start.then(|| self.line_start())),
            followed_by: (syntax.tail.as_ref())
                .map(|tail| self.without_groups(tail, "in trailing context")),
            not_followed_by: (!forbidden.is_empty()).then(|| Pattern::union(forbidden)),
            except: None,
        };
        let name: Vec<&str> = sources.text(syntax.span).lines().map(str::trim).collect();
        let (rule, fault) = surroundings.rule(name.join(" "), &head);
        let place = lookaheads.first().map(|&(span, _)| span);
        self.diagnostics.extend(fault.map(|fault| fault.at(place)));
        Rule {
            is_fallback: syntax.is_fallback,
            span: Some(syntax.span),
            ..rule
        }
    }

    /// Whether a pattern so far has asked for a Unicode property.
    pub fn has_used_properties(&self) -> bool {
        !self.properties.is_empty()
    }

    fn line_start(&self) -> Pattern {
        Pattern::look(if self.lines_end_at_line_feed {
            Look::after_line_feed()
        } else {
            Look::line_start(self.line_ends().difference(&CharSet::of(&[0x0D])))
        })
    }

    /// The assertion of a look-around that stands anywhere but at the end of a rule's head.
    fn around(&mut self, around: Around, span: Span, body: &'s Expr) -> Pattern {
        let body = self.without_groups(body, "in a look-around");
        let misplaced = || {
            let message = "a lookahead of more than one character can stand only at the end of \
                a rule, or before its `/` or `$`";
            Diagnostic::error(message).help(
                "write `(a | b) (?! s)` for all alternatives, or give one a rule of its own; \
                move it out of a macro or a group; \
                for text without `s` in it, write `!([^]* s [^]*)`",
            )
        };
        let look = match around {
            Around::NotAhead => short_lookahead(&body).ok_or_else(misplaced),
            Around::Behind => lookbehind(&body, false),
            Around::NotBehind => lookbehind(&body, true),
        };
        look.unwrap_or_else(|error| Pattern::class(self.fail(error, span)))
    }

    /// Checks the macros that no rule has used, and warns of them if `complete` says that all rules
    /// were read.
    pub fn unused_macros(&mut self, complete: bool) {
        let used = |name: &str| {
            self.expanded.contains_key(&(name, false)) || self.expanded.contains_key(&(name, true))
        };
        let mut unused: Vec<(Span, &str)> = self
            .macros
            .iter()
            .filter(|(name, _)| !used(name))
            .map(|(name, definition)| (definition.name, name.as_str()))
            .collect();
        unused.sort_unstable();
        for (span, name) in unused {
            // Its faults do no harm, so they are only mentioned.
            let known = self.diagnostics.len();
            self.expand(name, span);
            let warning = Diagnostic::warning(
                Lint::UnusedMacro,
                format!("the macro `{}` is never used", shorten(name)),
            )
            .at(span);
            let warning = self
                .diagnostics
                .drain(known..)
                .take(3)
                .fold(warning, |warning, fault| {
                    warning.label(fault.span, fault.message())
                });
            if complete {
                self.diagnostics.push(warning);
            }
        }
    }

    /// The characters that end a line. Among bytes, 0x85 is more likely a part of some UTF-8
    /// character.
    fn line_ends(&self) -> CharSet {
        CharSet::of(match (self.lines_end_at_line_feed, self.grammar.utf8) {
            (true, _) => &[0x0A],
            (false, true) => &[0x0A, 0x0B, 0x0C, 0x0D, 0x85, 0x2028, 0x2029],
            (false, false) => &[0x0A, 0x0B, 0x0C, 0x0D],
        })
    }

    fn fail(&mut self, error: Diagnostic, span: Span) -> CharSet {
        self.diagnostics.push(error.at(span));
        CharSet::default()
    }

    fn pattern(&mut self, expr: &'s Expr) -> Pattern {
        self.depth += 1;
        let pattern = match expr {
            Expr::Text(symbols) => self.text(symbols),
            Expr::Class(class) => {
                Pattern::class(self.class(class).intersection(&self.grammar.universe))
            }
            Expr::LineEnd if self.lines_end_at_line_feed => Pattern::literal([0x0A]),
            Expr::LineEnd => {
                let single = self.line_ends().intersection(&self.grammar.universe);
                Pattern::union(vec![Pattern::literal([0x0D, 0x0A]), Pattern::class(single)])
            }
            Expr::Macro(name, span) => self.expand(name, *span),
            Expr::Concat(parts) => {
                Pattern::concat(parts.iter().map(|part| self.pattern(part)).collect())
            }
            Expr::Union(parts) => {
                Pattern::union(parts.iter().map(|part| self.pattern(part)).collect())
            }
            Expr::Repeat(body, min, max) => self.pattern(body).repeat(*min, *max),
            Expr::Not(body) => self.without_groups(body, "under `!`").not(),
            Expr::Group(name, span, body) => {
                self.groups.insert(name, *span);
                self.pattern(body).group(name)
            }
            Expr::Around(around, span, body) => self.around(*around, *span, body),
            Expr::EndOfInput => Pattern::look(Look::end_of_input()),
            Expr::UpTo(body) => up_to(self.pattern(body), &self.grammar.universe),
        };
        self.depth -= 1;
        pattern
    }

    /// The pattern of `expr`, which stands in a `place` whose text is no part of a token.
    fn without_groups(&mut self, expr: &'s Expr, place: &str) -> Pattern {
        let pattern = self.pattern(expr);
        if let Some(name) = pattern.group_names().first() {
            let error = Diagnostic::error(format!(
                "the group `{}` cannot stand {place}",
                shorten(name)
            ));
            self.diagnostics.push(
                error
                    .at(self.groups.get(name.as_str()).copied())
                    .help("write plain parentheses"),
            );
        }
        pattern
    }

    fn expand(&mut self, name: &'s str, span: Span) -> Pattern {
        let limits = &self.grammar.limits;
        let too_deep = || limits.exceeded(Limit::Nesting, "macros are nested too deeply");
        let error = match (
            self.expanded.get(&(name, self.caseless)),
            self.macros.get(name),
        ) {
            (Some(pattern), _) if pattern.depth() <= 3 * limits.of(Limit::Nesting) => {
                return pattern.clone();
            }
            (Some(_), _) => too_deep(),
            (_, None) => self.undefined(name),
            _ if self.expanding.contains(&name) => {
                let cycle: Vec<&str> = self
                    .expanding
                    .iter()
                    .copied()
                    .skip_while(|&other| other != name)
                    .chain([name])
                    .collect();
                Diagnostic::error(format!(
                    "the macro `{}` is defined in terms of itself: {}",
                    shorten(name),
                    shorten(&cycle.join(" -> "))
                ))
                .help(
                    "a pattern cannot be recursive; repeat with `*`, \
                    or count nesting in a lexical state",
                )
            }
            _ if self.depth > 2 * limits.of(Limit::Nesting) => too_deep(),
            (_, Some(definition)) => {
                self.expanding.push(name);
                let pattern = definition
                    .body
                    .as_ref()
                    .map_or(Pattern::class(CharSet::default()), |body| {
                        self.pattern(body)
                    });
                self.expanding.pop();
                self.expanded.insert((name, self.caseless), pattern.clone());
                return pattern;
            }
        };
        Pattern::class(self.fail(error, span))
    }

    fn undefined(&self, name: &str) -> Diagnostic {
        // Looking for a near name costs a pass over all macros, and a long report is cut short
        // anyway.
        let mut known = Vec::new();
        if self.diagnostics.len() < 100 {
            known.extend(self.macros.keys().map(String::as_str));
        }
        known.sort_unstable();
        Diagnostic::unknown("macro", name, known)
            .reworded(format!("undefined macro `{}`", shorten(name)))
            .help(format!(
                "a macro is defined in the second section of a spec, as `{} = pattern`",
                shorten(name)
            ))
    }

    fn text(&self, symbols: &[Symbol]) -> Pattern {
        let mut values: Vec<u32> = Vec::new();
        let mut rest = symbols.iter().peekable();
        while let Some(symbol) = rest.next() {
            // Java writes a character beyond U+FFFF as two surrogates.
            let is_low = |next: &&Symbol| {
                (0xD800..0xDC00).contains(&symbol.value)
                    && (0xDC00..=SURROGATES.1).contains(&next.value)
            };
            let value = match rest.next_if(is_low) {
                Some(low) => 0x10000 + ((symbol.value & 0x3FF) << 10 | low.value & 0x3FF),
                None => symbol.value,
            };
            match char::from_u32(value) {
                // No input holds a surrogate by itself.
                None => return Pattern::class(CharSet::default()),
                Some(c) if !self.grammar.utf8 && !symbol.is_byte => {
                    values.extend(c.to_string().bytes().map(u32::from))
                }
                // One outside the character set matches nothing.
                Some(_) => values.push(value),
            }
        }
        if !self.caseless {
            return Pattern::literal(values);
        }
        let foldable = if self.grammar.utf8 && !self.folds_ascii_only {
            match self.version {
                Some(version) => self.grammar.universe.difference(&version.later),
                None => self.grammar.universe.clone(),
            }
        } else {
            CharSet::up_to(0x7F)
        };
        let cases = |one: CharSet| {
            Pattern::class(
                one.intersection(&foldable)
                    .with_other_cases()
                    .intersection(&foldable)
                    .union(&one),
            )
        };
        Pattern::concat(
            values
                .into_iter()
                .map(|value| cases(CharSet::of(&[value])))
                .collect(),
        )
    }

    fn too_wide_for_class(&mut self, value: u32, span: Span) -> CharSet {
        let error = Diagnostic::error(format!(
            "U+{value:04X} takes several bytes, so under `%bytes` it cannot stand in a class"
        ))
        .help("write it outside the class, or write `\\xHH` for a single byte");
        self.fail(error, span)
    }

    fn class(&mut self, class: &'s Class) -> CharSet {
        self.depth += 1;
        let set = match class {
            Class::Range(low, high, span) => {
                let too_wide =
                    |symbol: &&Symbol| !self.grammar.utf8 && !symbol.is_byte && symbol.value > 0x7F;
                match [low, high].into_iter().find(too_wide) {
                    Some(symbol) => self.too_wide_for_class(symbol.value, *span),
                    None => CharSet::new([(low.value, high.value)]),
                }
            }
            Class::Property(name, span) => self.property(name, *span),
            Class::Dot => self.line_ends().complement(),
            Class::Macro(name, span) => {
                // `%caseless` does not reach into a class.
                let caseless = std::mem::replace(&mut self.caseless, false);
                let pattern = self.expand(name, *span);
                self.caseless = caseless;
                single_symbol(&pattern).unwrap_or_else(|| {
                    let message = format!(
                        "the macro `{}` is not a character class, \
                         so it cannot be used inside `[..]`",
                        shorten(name)
                    );
                    self.fail(
                        Diagnostic::error(message)
                            .help("use it outside the brackets, joined with `|`"),
                        *span,
                    )
                })
            }
            Class::Not(inner) => self.class(inner).complement(),
            Class::Combined(parts) => self.combined(parts),
        };
        self.depth -= 1;
        set
    }

    fn combined(&mut self, parts: &'s [(Operator, Class)]) -> CharSet {
        // Unions are only collected, so that a long class is sorted once and not once for each
        // member.
        let mut ranges: Vec<(u32, u32)> = Vec::new();
        for (operator, part) in parts {
            let right = self.class(part);
            let mut left = || CharSet::new(std::mem::take(&mut ranges));
            let result = match operator {
                Operator::Union => right,
                Operator::Intersection => left().intersection(&right),
                Operator::Difference => left().difference(&right),
                Operator::SymmetricDifference => {
                    let left = left();
                    left.difference(&right).union(&right.difference(&left))
                }
            };
            ranges.extend(result.ranges());
        }
        CharSet::new(ranges)
    }

    fn property(&mut self, name: &'s str, span: Span) -> CharSet {
        if !self.properties.contains_key(name) && self.diagnostics.len() < 1000 {
            let in_version = |set: CharSet| match self.version {
                Some(version) => version.narrowed(name, set),
                None => set,
            };
            match property(name).map(in_version) {
                Ok(set) if self.grammar.utf8 => self.properties.insert(name, set),
                Ok(set) => self
                    .properties
                    .insert(name, set.intersection(&CharSet::up_to(0x7F))),
                Err(error) => return self.fail(error, span),
            };
        }
        self.properties.get(name).cloned().unwrap_or_default()
    }
}

/// `~r`: text that holds no match of `r`, and then `r`.
fn up_to(body: Pattern, universe: &CharSet) -> Pattern {
    let at_least = |min: usize| Pattern::class(universe.clone()).repeat(min, None);
    let mut from_match = Pattern::concat(vec![body.clone(), at_least(0)]);
    // An assertion such as `<<EOF>>` can hold at the very end of that text. There it is the match
    // that is looked for, and no earlier one.
    if body.may_be_empty() && body.has_assertions() {
        from_match = from_match.except(Pattern::literal([]));
    }
    let holding = Pattern::concat(vec![at_least(0), from_match]);
    Pattern::concat(vec![holding.not(), body])
}

/// The parts of `head` without the negative lookaheads at its end, and the span and the body of each
/// of those.
fn split_off_lookaheads(head: &Expr) -> (&[Expr], Vec<(Span, &Expr)>) {
    let mut parts = match head {
        Expr::Concat(parts) => parts,
        _ => std::slice::from_ref(head),
    };
    let mut lookaheads = Vec::new();
    while let [rest @ .., Expr::Around(Around::NotAhead, span, body)] = parts {
        lookaheads.insert(0, (*span, &**body));
        parts = rest;
    }
    (parts, lookaheads)
}
