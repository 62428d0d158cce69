//! What the translated actions need beside them: the token enum, constants, fields and methods.

use std::collections::HashSet;

use super::gap::{Gap, Translated};
use super::value::Type;
use crate::diagnostic::Span;
use crate::import::names;

/// One thing that a statement needs.
#[derive(Clone)]
pub(super) enum Need {
    /// A variant of `Token` with this type of value, or with none.
    Variant(String, Option<Type>),
    /// A variant that only a `todo!` returns.
    AnyVariant(String),
    /// A variant of `Constant`.
    Constant(String),
    /// A `const`, by its old name and its new one.
    Number(String, String, i64),
    Method(Method),
    /// `bytes_of_first` or `bytes_of_last`, by its last word.
    Counting(&'static str),
    /// Bytes rather than text: this code of flex can take part of a character.
    Bytes(Span),
}

/// A method in the place of a function or macro, whose body is left to the user.
#[derive(Clone)]
pub(super) struct Method {
    pub old_name: String,
    pub name: String,
    pub parameters: Vec<(String, Type)>,
    pub result: Option<Type>,
    /// The old definition, or else the first call.
    pub span: Span,
}

/// A variable of the old file.
pub(super) struct Field {
    pub name: String,
    pub type_: Type,
    /// Absent for the default of its type.
    pub value: Option<String>,
}

/// The needs in the order in which they came up. A statement that fails takes its own back.
#[derive(Default)]
pub(super) struct Items {
    pub needs: Vec<Need>,
}

impl Items {
    /// The type of the value of the token `name`, if a translated statement has settled that.
    pub fn value_of(&self, name: &str) -> Option<Option<Type>> {
        self.needs.iter().find_map(|need| match need {
            Need::Variant(known, type_) if known == name => Some(*type_),
            _ => None,
        })
    }

    /// Adds a variant to `Token`. Fails if it is there with another type of value.
    pub fn variant(&mut self, name: &str, type_: Option<Type>) -> Translated<()> {
        match self.value_of(name) {
            Some(known) if known != type_ => return Err(Gap::conflict(name)),
            Some(_) => {}
            None => self.needs.push(Need::Variant(name.to_owned(), type_)),
        }
        Ok(())
    }

    /// Forgets all but the first `known` needs. That for bytes stays, since with bytes the
    /// statement may succeed.
    pub fn take_back(&mut self, known: usize) {
        let later = self.needs.split_off(known);
        let is_for_bytes = |need: &Need| matches!(need, Need::Bytes(_));
        self.needs.extend(later.into_iter().filter(is_for_bytes));
    }

    pub fn methods(&self) -> impl Iterator<Item = &Method> {
        self.needs.iter().filter_map(|need| match need {
            Need::Method(method) => Some(method),
            _ => None,
        })
    }

    /// The name of the `const` for `old`, which is none of `states`.
    pub fn number(&mut self, old: &str, value: i64, states: &[String]) -> String {
        let mut used: HashSet<String> = states.iter().cloned().collect();
        for need in &self.needs {
            match need {
                Need::Number(known, name, _) if known == old => return name.clone(),
                Need::Number(_, name, _) => _ = used.insert(name.clone()),
                _ => {}
            }
        }
        let name = names::constant(old, &mut used);
        self.needs
            .push(Need::Number(old.to_owned(), name.clone(), value));
        name
    }
}
