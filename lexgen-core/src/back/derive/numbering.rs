//! Gives each rule of an enum the number of its action.
//!
//! The variants that need no callback come first and in order, so that the match on them is mostly
//! the identity. Then comes the number for skipping, and then one for each rule that has code,
//! groups or a field that owns its text.

use std::collections::HashMap;

use proc_macro2::{Ident, Span};

use super::slices::Slices;
use crate::front::derive::callback::{Doubtful, slice_call};
use crate::front::derive::rule_attribute::{Callback, RuleAttribute};
use crate::model::grammar::Rule;
use crate::tables::Actions;

/// A variant that is made without a callback.
pub(super) struct Plain<'d> {
    pub name: &'d Ident,
    /// If it holds the matched text, where that is asked for.
    pub slice: Option<Span>,
}

pub(super) struct Numbering<'d> {
    pub plain: Vec<Plain<'d>>,
    /// The indices of the rules that have code.
    pub coded: Vec<usize>,
    pub doubtful: Vec<Doubtful<'d>>,
    pub actions: Actions,
}

impl<'d> Numbering<'d> {
    /// `lowered` has what became of `rules`, or is empty if they are faulty.
    pub fn new(rules: &'d [RuleAttribute], lowered: &[Rule], slices: &Slices<'_>) -> Self {
        let plain_variant = |index: usize| {
            plain_variant(&rules[index])
                .filter(|variant| !slices.is_owned(variant.name))
                .filter(|_| lowered.get(index).is_none_or(|rule| rule.groups.is_empty()))
        };
        let mut plain: Vec<Plain<'d>> = Vec::new();
        let mut numbers: HashMap<&Ident, usize> = HashMap::new();
        for variant in (0..rules.len()).filter_map(plain_variant) {
            if *numbers.entry(variant.name).or_insert(plain.len()) == plain.len() {
                plain.push(variant);
            }
        }
        let skip = plain.len();
        let mut numbering = Numbering {
            plain,
            coded: Vec::new(),
            doubtful: Vec::new(),
            actions: Actions::with_skip(Vec::new(), skip),
        };
        for (index, rule) in rules.iter().enumerate() {
            let action = match plain_variant(index) {
                Some(variant) => numbers[variant.name],
                None if rule.is_plain_skip() => skip,
                None => {
                    numbering.coded.push(index);
                    skip + numbering.coded.len()
                }
            };
            if let Some(doubtful) = rule.doubtful_skip()
                && action > skip
            {
                numbering.doubtful.push(doubtful);
                numbering.actions.skipped.push(action);
            }
            numbering.actions.of_rule.push(action);
        }
        numbering
    }
}

/// The variant of a rule that yields it, with no field or with the matched text, and does nothing
/// else.
fn plain_variant(rule: &RuleAttribute) -> Option<Plain<'_>> {
    let variant = rule
        .variant
        .as_ref()
        .filter(|variant| rule.changes.is_empty() && variant.named.is_none())?;
    let slice = match (&rule.callback, variant.has_field) {
        (None, false) => None,
        (None, true) => Some(rule.pattern.span),
        // Any other field is likely to be a mistake, which the code for a callback reports better.
        (Some(Callback::Closure(closure)), true) if variant.borrows => Some(slice_call(closure)?),
        _ => return None,
    };
    Some(Plain {
        name: &variant.name,
        slice,
    })
}
