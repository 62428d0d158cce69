//! Regular expressions that are simplified as they are built. Equal terms have one number, so
//! comparing is cheap.
//!
//! `*`, `+` and `?` are all counted repeats, which makes most laws about them sums and unions of
//! intervals.

use std::collections::{BTreeMap, HashMap};

use super::laws::{Count, IDEMPOTENT, Law, ONCE};
use crate::diagnostic::Diagnostic;
use crate::model::charset::CharSet;
use crate::model::limits::{Limit, Limits};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Term(usize);

/// Matches nothing.
pub(super) const NOTHING: Term = Term(0);
/// Matches the empty string.
pub(super) const EMPTY: Term = Term(1);

/// Common beginnings and endings are factored out to this depth.
const DEEPEST_FACTORING: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Form {
    Set(CharSet),
    Concat(Vec<Term>),
    Union(Vec<Term>),
    Repeat(Term, usize, Option<usize>),
}

struct TermFacts {
    form: Form,
    size: usize,
    depth: usize,
    nullable: bool,
}

pub(super) struct Algebra {
    facts: Vec<TermFacts>,
    known: HashMap<Form, Term>,
    pub limits: Limits,
    /// The parts of all terms that were built.
    work: usize,
    laws: Vec<Law>,
}

impl Algebra {
    pub fn new(limits: Limits) -> Algebra {
        let mut algebra = Algebra {
            facts: Vec::new(),
            known: HashMap::new(),
            limits,
            work: 0,
            laws: Vec::new(),
        };
        // These become `NOTHING` and `EMPTY`.
        algebra.intern(Form::Union(Vec::new()));
        algebra.intern(Form::Concat(Vec::new()));
        algebra
    }

    pub fn form(&self, term: Term) -> &Form {
        &self.facts[term.0].form
    }

    /// The number of classes and operators when written out.
    pub fn size(&self, term: Term) -> usize {
        self.facts[term.0].size
    }

    /// Notes that a law was used.
    pub fn used(&mut self, law: Law) {
        if !self.laws.contains(&law) {
            self.laws.push(law);
        }
    }

    /// The laws that were used since the last call, each once.
    pub fn take_laws(&mut self) -> Vec<Law> {
        std::mem::take(&mut self.laws)
    }

    /// `term`, which `law` has given.
    fn by(&mut self, law: Law, term: Term) -> Term {
        self.used(law);
        term
    }

    /// The term, unless it or the work so far passes a limit.
    pub fn checked(&self, term: Term) -> Result<Term, Diagnostic> {
        let most = self.limits.of(Limit::RegexSize);
        if self.size(term) > most || self.work > 100 * most {
            return Err(self
                .limits
                .exceeded(Limit::RegexSize, "the pattern would be too large")
                .help("or try one rule, or another method"));
        }
        if self.facts[term.0].depth > self.limits.of(Limit::Nesting) {
            return Err(self
                .limits
                .exceeded(Limit::Nesting, "the pattern would be nested too deeply"));
        }
        Ok(term)
    }

    fn intern(&mut self, form: Form) -> Term {
        let parts: &[Term] = match &form {
            Form::Set(_) => &[],
            Form::Concat(parts) | Form::Union(parts) => parts,
            Form::Repeat(body, ..) => std::slice::from_ref(body),
        };
        self.work += parts.len() + 1;
        if let Some(&term) = self.known.get(&form) {
            return term;
        }
        let mut facts = parts.iter().map(|part| &self.facts[part.0]);
        let size = facts
            .clone()
            .fold(usize::from(parts.len() < 2), |sum, part| {
                sum.saturating_add(part.size)
            });
        let depth = facts.clone().map(|part| part.depth + 1).max().unwrap_or(0);
        let nullable = match form {
            Form::Concat(_) => facts.all(|part| part.nullable),
            Form::Repeat(_, 0, _) => true,
            _ => facts.any(|part| part.nullable),
        };
        self.known.insert(form.clone(), Term(self.facts.len()));
        self.facts.push(TermFacts {
            form,
            size,
            depth,
            nullable,
        });
        Term(self.facts.len() - 1)
    }

    pub fn set(&mut self, set: CharSet) -> Term {
        self.intern(Form::Set(set))
    }

    fn factors(&self, term: Term) -> Vec<Term> {
        if let Form::Concat(parts) = self.form(term) {
            parts.clone()
        } else {
            vec![term]
        }
    }

    fn as_repeat(&self, term: Term) -> (Term, Count) {
        if let Form::Repeat(body, min, max) = *self.form(term) {
            (body, (min, max))
        } else {
            (term, ONCE)
        }
    }

    pub fn repeat(&mut self, body: Term, min: usize, max: Option<usize>) -> Term {
        match self.form(body).clone() {
            _ if (min, max) == ONCE => body,
            _ if body == NOTHING && min > 0 => NOTHING,
            _ if body == NOTHING || max == Some(0) => EMPTY,
            _ if body == EMPTY => self.by(Law::Plain("ε* = ε"), EMPTY),
            _ if self.facts[body.0].nullable && max == Some(1) => {
                self.by(Law::Plain("ε+r = r if ε is in r"), body)
            }
            // (r{0,d}){m,n} and (r{1,d}){m,n} leave no gaps between their counts.
            Form::Repeat(inner, least @ 0..=1, most) => {
                let both = (least * min, most.zip(max).map(|(most, max)| most * max));
                self.used(Law::Nested([(least, most), (min, max), both]));
                self.repeat(inner, both.0, both.1)
            }
            // (r+ | s)* is (r | s)*.
            Form::Union(parts) if (min, max) == (0, None) => {
                let plain = |&part: &Term| match self.as_repeat(part) {
                    (inner, count @ (0..=1, _)) if inner != part => {
                        self.by(Law::UnderStar(count), inner)
                    }
                    _ => part,
                };
                let plain: Vec<Term> = parts.iter().map(plain).collect();
                let body = if plain == parts {
                    body
                } else {
                    self.union(&plain)
                };
                self.intern(Form::Repeat(body, 0, None))
            }
            _ => self.intern(Form::Repeat(body, min, max)),
        }
    }

    pub fn concat(&mut self, terms: &[Term]) -> Term {
        if terms.contains(&NOTHING) {
            return NOTHING;
        }
        let mut parts = Vec::new();
        for &term in terms {
            if term == EMPTY && terms.len() > 1 {
                let is_first = parts.is_empty();
                self.used(Law::Plain(if is_first { "ε·r = r" } else { "r·ε = r" }));
            }
            // The factors of one term have been joined already, so only the first few can join what
            // is there.
            let mut factors = self.factors(term).into_iter();
            for factor in factors.by_ref().take(8) {
                self.append(&mut parts, factor);
            }
            parts.extend(factors);
        }
        if parts.len() == 1 {
            parts[0]
        } else {
            self.intern(Form::Concat(parts))
        }
    }

    /// Appends a factor. r{a,b} r{c,d} is r{a+c,b+d}, also where one of them is r itself, spelled
    /// out in factors. And r (s r){a,b} s is (r s){a+1,b+1}.
    fn append(&mut self, parts: &mut Vec<Term>, factor: Term) {
        let (mut body, count) = self.as_repeat(factor);
        let spelled = self.factors(body);
        parts.push(factor);
        // A repeat that the factors after and before it spell out once more, and how many of them
        // stand before it.
        let surrounded = |at: usize| {
            let Form::Repeat(body, ..) = *self.form(parts[at]) else {
                return None;
            };
            let factors = self.factors(body);
            let before = factors.strip_prefix(&parts[at + 1..])?;
            parts[..at].ends_with(before).then_some((at, before.len()))
        };
        let (from, first, second) = match parts[..parts.len() - 1] {
            [.., last] if self.as_repeat(last).0 == body => {
                (parts.len() - 2, self.as_repeat(last).1, count)
            }
            ref earlier if body != factor && earlier.ends_with(&spelled) => {
                (earlier.len() - spelled.len(), ONCE, count)
            }
            _ => {
                let Some((at, before)) = (0..parts.len() - 1).rev().take(8).find_map(surrounded)
                else {
                    return;
                };
                let first;
                (body, first) = self.as_repeat(parts[at]);
                if before > 0 {
                    self.used(Law::Shifted(first));
                    body = self.concat(&[&parts[at - before..at], &parts[at + 1..]].concat());
                }
                (at - before, first, ONCE)
            }
        };
        let both = (
            first.0 + second.0,
            first.1.zip(second.1).map(|(a, b)| a + b),
        );
        self.used(Law::Joined([first, second, both]));
        parts.truncate(from);
        parts.push(self.repeat(body, both.0, both.1));
    }

    pub fn union(&mut self, terms: &[Term]) -> Term {
        self.union_within(terms, DEEPEST_FACTORING)
    }

    /// The union of `terms`, with common beginnings and endings factored out to `depth` levels.
    fn union_within(&mut self, terms: &[Term], depth: usize) -> Term {
        let mut pending = terms.to_vec();
        let mut parts = Vec::new();
        let mut symbols = CharSet::default();
        let mut optional = false;
        let mut has_double = false;
        while let Some(term) = pending.pop() {
            match self.form(term) {
                _ if term == EMPTY => has_double |= std::mem::replace(&mut optional, true),
                Form::Union(inner) => pending.extend(inner),
                Form::Repeat(body, 0, Some(1)) => pending.extend([*body, EMPTY]),
                Form::Set(set) => {
                    let apart = symbols.len() + set.len();
                    symbols = symbols.union(set);
                    has_double |= symbols.len() < apart;
                }
                _ => parts.push(term),
            }
        }
        self.work += parts.len();
        if !symbols.is_empty() {
            parts.push(self.set(symbols));
        }
        parts = self.join_counts(parts);
        if depth > 0 {
            parts = self.factor_out(parts, false, depth - 1);
            parts = self.factor_out(parts, true, depth - 1);
        }
        parts.sort_unstable();
        let count = parts.len();
        parts.dedup();
        if has_double || parts.len() < count {
            self.used(IDEMPOTENT);
        }
        let union = if parts.len() == 1 {
            parts[0]
        } else {
            self.intern(Form::Union(parts))
        };
        if optional {
            self.repeat(union, 0, Some(1))
        } else {
            union
        }
    }

    /// r{a,b} | r{c,d} is one repeat where the counts meet.
    fn join_counts(&mut self, parts: Vec<Term>) -> Vec<Term> {
        let mut repeats: Vec<(Term, Count)> =
            parts.into_iter().map(|part| self.as_repeat(part)).collect();
        repeats.sort_unstable();
        repeats.dedup_by(|&mut (body, count), (kept_body, kept)| {
            let meet = body == *kept_body && kept.1.is_none_or(|most| count.0 <= most + 1);
            if meet {
                let both = (kept.0, kept.1.zip(count.1).map(|(a, b)| a.max(b)));
                self.used(match *kept == count {
                    true => IDEMPOTENT,
                    false => Law::Either([*kept, count, both]),
                });
                *kept = both;
            }
            meet
        });
        repeats
            .into_iter()
            .map(|(body, (min, max))| self.repeat(body, min, max))
            .collect()
    }

    /// r s | r t is r (s | t), and the same `at_end`.
    fn factor_out(&mut self, parts: Vec<Term>, at_end: bool, depth: usize) -> Vec<Term> {
        let oriented = |mut factors: Vec<Term>| {
            if at_end {
                factors.reverse();
            }
            factors
        };
        let mut groups: BTreeMap<Option<Term>, Vec<Term>> = BTreeMap::new();
        for part in parts {
            let outer = match self.form(part) {
                Form::Concat(factors) if at_end => factors.last().copied(),
                Form::Concat(factors) => factors.first().copied(),
                _ => Some(part),
            };
            groups.entry(outer).or_default().push(part);
        }
        let factored = |group: Vec<Term>| -> Term {
            if let [only] = group[..] {
                return only;
            }
            let lists: Vec<Vec<Term>> = group
                .iter()
                .map(|&part| oriented(self.factors(part)))
                .collect();
            let common = (0..lists[0].len())
                .take_while(|&index| {
                    lists
                        .iter()
                        .all(|list| list.get(index) == Some(&lists[0][index]))
                })
                .count();
            let is_one_all_common = lists.iter().any(|list| list.len() == common);
            self.used(Law::Plain(match (at_end, is_one_all_common) {
                (false, false) => "r·s+r·t = r·(s+t)",
                (false, true) => "r+r·s = r·(ε+s)",
                (true, false) => "s·r+t·r = (s+t)·r",
                (true, true) => "r+s·r = (ε+s)·r",
            }));
            let rests: Vec<Term> = lists
                .iter()
                .map(|list| self.concat(&oriented(list[common..].to_vec())))
                .collect();
            let choice = self.union_within(&rests, depth);
            self.concat(&oriented([&lists[0][..common], &[choice]].concat()))
        };
        groups.into_values().map(factored).collect()
    }
}
