//! Whether two lexers, or two languages, are the same, and if not what shows it.

use std::fmt;

use lexgen_runtime::cursor::{Cursor, Step};

use super::correspondence::{correspondence, variant_of};
use super::division::{self, Divider};
use super::language::{Language, same_symbols};
use super::port;
use super::tokenization::{Side, first_difference};
use crate::Compiled;
use crate::automata::example::Example;
use crate::automata::groups::Purpose;
use crate::back::interpreted::automaton::Interpreted;
use crate::diagnostic::{Diagnostic, shorten};
use crate::model::grammar::{Grammar, LexicalState, RuleId};

/// What tells two lexers or two languages apart. See [`Compiled::compare`] and [`Language::compare`].
///
/// ```
/// use lexgen_core::{Language, Pattern};
///
/// let language = |regex| Language::new(&Pattern::regex(regex)?);
/// let difference = language("a*")?.compare(&language("a+")?)?.unwrap();
/// assert_eq!(difference.outcomes, ["accepts it", "rejects it"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The lexical state, by the first side's name for it, if they are lexers that differ in one.
    pub state: Option<String>,
    /// A shortest input on which they differ, unless they differ in their states or their token size limits.
    pub input: Option<Example>,
    /// What each side does, in words.
    pub outcomes: [String; 2],
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("they differ")?;
        self.state
            .iter()
            .try_for_each(|state| write!(f, " in the state `{state}`"))?;
        self.input
            .iter()
            .try_for_each(|input| write!(f, " on {input}"))?;
        write!(
            f,
            "\n  the first {}\n  the second {}",
            self.outcomes[0], self.outcomes[1]
        )
    }
}

impl Language {
    /// A shortest text that only one of the languages has, if there is any.
    ///
    /// ```
    /// use lexgen_core::{Language, Pattern};
    ///
    /// let language = |regex| Language::new(&Pattern::regex(regex)?);
    /// assert_eq!(language("(ab)*a")?.compare(&language("a(ba)*")?)?, None);
    /// assert_eq!(language("a+")?.compare(&language("a{1,2}")?)?.unwrap().input.unwrap().bytes(), b"aaa");
    /// # Ok::<(), lexgen_core::Diagnostic>(())
    /// ```
    pub fn compare(&self, other: &Language) -> Result<Option<Difference>, Diagnostic> {
        if self.grammar.utf8 != other.grammar.utf8
            && (self.grammar.is_flex || other.grammar.is_flex)
        {
            return self.as_utf8_bytes()?.compare(&other.as_utf8_bytes()?);
        }
        same_symbols(&self.grammar, &other.grammar)?;
        // As lexers of one rule, they first differ on just such a text, and the search stops there.
        let symbols = if self.contains("") == other.contains("") {
            let sides = [
                &Side::new(&self.grammar, &self.dfa, [1])?,
                &Side::new(&other.grammar, &other.dfa, [1])?,
            ];
            let Some((_, symbols)) = first_difference(sides, [0, 0], &self.grammar.limits)? else {
                return Ok(None);
            };
            symbols
        } else {
            Vec::new()
        };
        let outcome = |language: &Language| {
            if language.dfa.winner_of(&symbols).is_some() {
                "accepts it"
            } else {
                "rejects it"
            }
            .to_owned()
        };
        let input = Some(Example::new(&symbols, self.grammar.utf8));
        Ok(Some(Difference {
            state: None,
            input,
            outcomes: [self, other].map(outcome),
        }))
    }
}

impl Compiled {
    /// Whether, in each lexical state and on all input, both lexers take a token of the same length with corresponding
    /// rules. If not, returns a shortest input that shows it.
    ///
    /// Rules correspond by the text of their actions, or by their variants and changes of state. Callbacks count only
    /// where they tell two rules of a variant apart. Named groups have to divide each token alike.
    /// States correspond by name, and the initial ones always. How far an
    /// error item reaches is not compared.
    ///
    /// The rules of a flex file may also correspond to those of another lexer by position. If that lexer scans text,
    /// only input in UTF-8 counts.
    ///
    /// ```
    /// use lexgen_core::Subject;
    ///
    /// let lexer = |rules| Subject::spec("demo.lex", &format!("%%\n%%\n{rules}"))?.compile();
    /// let old = lexer("if { If }\n[a-z]+ { Name }")?;
    /// assert_eq!(old.compare(&lexer("!(![a-z]+ | if) { Name }\nif { If }")?)?, None);
    /// assert_eq!(old.compare(&lexer("[a-z]+ { Name }\nif { If }")?)?.unwrap().input.unwrap().bytes(), b"if");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn compare(&self, other: &Compiled) -> Result<Option<Difference>, Diagnostic> {
        let grammars = [&self.grammar, &other.grammar];
        if grammars[0].is_flex != grammars[1].is_flex {
            return port::compare_with_flex(grammars);
        }
        same_symbols(grammars[0], grammars[1])?;
        self.compare_rules(other, correspondence(grammars))
    }

    /// `effects` has a number for each rule of each lexer, which corresponding rules share.
    pub(super) fn compare_rules(
        &self,
        other: &Compiled,
        effects: [Vec<u32>; 2],
    ) -> Result<Option<Difference>, Diagnostic> {
        let lexers = [self, other];
        let grammars = [&self.grammar, &other.grammar];
        if let Some(difference) = different_frames(grammars) {
            return Ok(Some(difference));
        }
        let [first, second] = effects.clone();
        let sides = [
            &Side::new(grammars[0], &self.minimal, first)?,
            &Side::new(grammars[1], &other.minimal, second)?,
        ];

        let counterpart = |side: usize, state: usize| -> Result<usize, Difference> {
            let name = &grammars[side].states[state].name;
            let found = if state == 0 {
                Some(0)
            } else {
                grammars[1 - side].find_state(name)
            };
            let outcomes = [0, 1].map(|each| {
                if each == side {
                    "has this state"
                } else {
                    "has no such state"
                }
                .to_owned()
            });
            found.ok_or(Difference {
                state: Some(name.clone()),
                input: None,
                outcomes,
            })
        };
        let mut differences: Vec<Difference> = (0..grammars[1].states.len())
            .filter_map(|state| counterpart(1, state).err())
            .collect();
        for state in 0..grammars[0].states.len() {
            let Ok(entries) = counterpart(0, state)
                .map(|other| [state, other])
                .map_err(|missing| differences.push(missing))
            else {
                continue;
            };
            let name = Some(grammars[0].states[state].name.clone());
            let ends = [0, 1].map(|side| at_end(&grammars[side].states[entries[side]]));
            let end_effect = |side: usize| {
                let effect = grammars[side].states[entries[side]].end_effect.as_deref()?;
                Some(
                    variant_of(effect)
                        .filter(|_| grammars[1 - side].strict)
                        .unwrap_or(effect),
                )
            };
            if end_effect(0) != end_effect(1) {
                differences.push(Difference {
                    state: name,
                    input: Some(Example::new(&[], true)),
                    outcomes: ends,
                });
            } else if let Some((before, symbols)) =
                first_difference(sides, entries, &self.grammar.limits)?
            {
                let tokens =
                    [0, 1].map(|side| lexers[side].first_token(entries[side], before, &symbols));
                if tokens[0].taken == tokens[1].taken
                    && tokens[0].splits_by_group != tokens[1].splits_by_group
                {
                    let message = "cannot compare a lazy pattern before trailing context of varying length with a rule of another form";
                    return Err(Diagnostic::error(message));
                }
                let outcomes = tokens.map(|token| token.outcome);
                differences.push(Difference {
                    state: name,
                    input: Some(Example::new(&symbols, self.grammar.utf8).between(before, None)),
                    outcomes,
                });
            } else {
                let found = different_groups(lexers, entries, &effects)?;
                differences.extend(found.into_iter().map(|difference| Difference {
                    state: name.clone(),
                    ..difference
                }));
            }
        }
        Ok(differences
            .into_iter()
            .min_by_key(|difference| difference.input.as_ref().map_or(usize::MAX, Example::len)))
    }

    /// What the scanner itself does first with an input.
    fn first_token(&self, entry: usize, before: Option<u32>, symbols: &[u32]) -> FirstToken {
        let Grammar {
            utf8,
            rules,
            strict,
            ..
        } = &self.grammar;
        let before = Example::new(before.as_slice(), *utf8);
        let input = Example::new(symbols, *utf8);
        let text = [before.bytes(), input.bytes()].concat();
        let mut cursor = Cursor::new(Interpreted::new(self.tables()));
        cursor.begin(entry);
        cursor.place(before.bytes().len(), before.bytes().len());
        let Step::Match(index) = cursor.advance(&text) else {
            return FirstToken {
                outcome: "matches no rule".to_owned(),
                taken: None,
                splits_by_group: false,
            };
        };
        let rule = &rules[index];
        let effect: String = if *strict {
            rule.callback
                .iter()
                .map(|code| format!(", {}", shorten(code)))
                .chain(
                    rule.moves
                        .iter()
                        .map(|&change| self.grammar.describe(change)),
                )
                .collect()
        } else if rule.effect == rule.name {
            String::new()
        } else {
            format!(" {}", shorten(&rule.effect))
        };
        let span = cursor.start..cursor.end;
        let length = cursor.end - cursor.start;
        let groups = self
            .division(index)
            .map(|own| division::describe(self, own, &text, span))
            .unwrap_or_default();
        FirstToken {
            outcome: format!(
                "takes {} by rule {}: {}{effect}{groups}",
                input.prefix(length),
                index + 1,
                rule.label()
            ),
            taken: Some((length, rule.effect.clone())),
            splits_by_group: rule.splits_by_group(),
        }
    }
}

struct FirstToken {
    /// In words.
    outcome: String,
    /// Its length, and the effect of its rule.
    taken: Option<(usize, String)>,
    splits_by_group: bool,
}

/// For lexers that take the same tokens in these lexical states, a difference for each two corresponding rules that
/// divide some token differently.
fn different_groups(
    lexers: [&Compiled; 2],
    entries: [usize; 2],
    effects: &[Vec<u32>; 2],
) -> Result<Vec<Difference>, Diagnostic> {
    let mut differences = Vec::new();
    for purpose in [Purpose::Split, Purpose::Groups] {
        let [firsts, seconds] = [0, 1].map(|side| {
            let rules = (0..effects[side].len() as u32).map(RuleId);
            rules
                .filter_map(|rule| Divider::new(lexers[side], entries[side], rule, purpose))
                .collect::<Vec<_>>()
        });
        for first in &firsts {
            for second in seconds
                .iter()
                .filter(|second| effects[0][first.rule.index()] == effects[1][second.rule.index()])
            {
                let Some(found) = division::first_difference([first, second])? else {
                    continue;
                };
                let input = Example::new(&found.symbols, lexers[0].grammar.utf8)
                    .between(found.before, found.after);
                let outcomes = [first, second].map(|side| found.outcome(side));
                differences.push(Difference {
                    state: None,
                    input: Some(input),
                    outcomes,
                });
            }
        }
    }
    Ok(differences)
}

fn at_end(state: &LexicalState) -> String {
    state
        .end_effect
        .as_ref()
        .map_or("has no action for the end of input".to_owned(), |effect| {
            format!("ends with {}", shorten(effect))
        })
}

/// A difference that needs no input to show: in the token size limit, or in which state is the initial one.
fn different_frames(grammars: [&Grammar; 2]) -> Option<Difference> {
    let limit = |grammar: &Grammar| {
        grammar
            .token_limit
            .map_or("has no token size limit".to_owned(), |limit| {
                format!("limits tokens to {limit} bytes")
            })
    };
    let is_reordered = |side: usize| {
        grammars[1 - side]
            .states()
            .skip(1)
            .any(|name| name == grammars[side].states[0].name)
    };
    let outcomes = if grammars[0].token_limit != grammars[1].token_limit {
        grammars.map(limit)
    } else if is_reordered(0) || is_reordered(1) {
        grammars.map(|grammar| format!("starts in the state `{}`", grammar.states[0].name))
    } else {
        return None;
    };
    Some(Difference {
        state: None,
        input: None,
        outcomes,
    })
}
