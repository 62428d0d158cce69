//! Rust expressions with their types, and the conversions that C and Java make without a word.

use super::gap::{Gap, Translated};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Type {
    /// `int` and `long`.
    Integer,
    /// The length of the match or an offset, which the old code has as an `int`.
    Length,
    /// `unsigned` and `size_t`. Nothing is subtracted from one, since it would wrap.
    Unsigned,
    Float,
    Bool,
    Character,
    /// A part of the input, or a literal.
    Text,
    /// Text that the scanner owns.
    String,
    State,
    /// A variable for a state, which is -1 while it has none.
    MaybeState,
    Token,
    /// What a macro gives that returns on some paths only.
    MaybeToken,
    /// A name in capitals whose value the file does not have.
    Constant,
}

impl Type {
    /// The type for these words of C or Java. The narrow integers have none, since they wrap.
    pub fn declared(words: &str) -> Option<Type> {
        Some(match words {
            "int" | "long" | "long int" | "long long" | "signed" | "signed int" | "ssize_t"
            | "int32_t" | "int64_t" | "gint" | "gboolean" => Type::Integer,
            "unsigned" | "unsigned int" | "unsigned long" | "unsigned long int" | "size_t"
            | "uint32_t" | "uint64_t" | "guint" => Type::Unsigned,
            "double" => Type::Float,
            "bool" | "boolean" | "_Bool" => Type::Bool,
            "StringBuilder" | "StringBuffer" | "string" | "std :: string" => Type::String,
            _ => return None,
        })
    }

    pub fn is_integer(self) -> bool {
        matches!(self, Type::Integer | Type::Length | Type::Unsigned)
    }
}

/// How tightly an expression of Rust holds together, from the loosest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Binding {
    If,
    Or,
    And,
    Comparison,
    Bits,
    Sum,
    Product,
    Cast,
    Prefix,
    Atom,
}

#[derive(Clone, Debug)]
pub(super) struct Value {
    pub code: String,
    pub type_: Type,
    pub binding: Binding,
    /// The number, if it is an integer literal. That can take any type of number.
    pub literal: Option<i64>,
    /// Whether it calls a method that may change the scanner. It then cannot be an argument of
    /// another.
    pub has_effects: bool,
}

impl Value {
    pub fn new(code: impl Into<String>, type_: Type) -> Value {
        Value {
            code: code.into(),
            type_,
            binding: Binding::Atom,
            literal: None,
            has_effects: false,
        }
    }

    pub fn integer(number: i64) -> Value {
        let binding = if number < 0 {
            Binding::Prefix
        } else {
            Binding::Atom
        };
        Value {
            literal: Some(number),
            ..Value::new(number.to_string(), Type::Integer).binding(binding)
        }
    }

    /// A value that is computed from `parts`.
    pub fn of(parts: &[&Value], code: String, type_: Type) -> Value {
        Value {
            has_effects: parts.iter().any(|part| part.has_effects),
            ..Value::new(code, type_)
        }
    }

    pub fn binding(self, binding: Binding) -> Value {
        Value { binding, ..self }
    }

    /// Its code, in parentheses unless it holds together more tightly than `around`.
    pub fn inside(&self, around: Binding) -> String {
        match self.binding > around {
            true => self.code.clone(),
            false => format!("({})", self.code),
        }
    }

    /// Its code where the type is known, so that `parse` need not name it.
    pub fn inferred(&self) -> String {
        let parsed = ["::<i64>()?", "::<f64>()?"].map(|end| self.code.strip_suffix(end));
        match parsed {
            [Some(start), _] | [_, Some(start)] if self.binding == Binding::Atom => {
                format!("{start}()?")
            }
            _ => self.code.clone(),
        }
    }

    /// Itself, unless it cannot be the argument of a method of the scanner.
    pub fn simple(self) -> Translated<Value> {
        match self.has_effects {
            true => Err(Gap::other()),
            false => Ok(self),
        }
    }

    /// Any integer as an `i64`, and any other value as it is.
    pub fn widened(self) -> Translated<Value> {
        match self.type_.is_integer() {
            true => self.to(Type::Integer),
            false => Ok(self),
        }
    }

    /// The same value as a `type_`, if the old language would convert it without loss.
    pub fn to(self, type_: Type) -> Translated<Value> {
        let new = |code: String| Value::of(&[&self], code, type_);
        let cast = |name: &str| new(format!("{} as {name}", self.inside(Binding::Product)));
        Ok(match (self.type_, self.literal, type_) {
            (own, ..) if own == type_ => self,
            (_, Some(0..), Type::Length | Type::Unsigned) => Value { type_, ..self },
            (_, Some(number), Type::Float) => new(format!("{number}.0")).binding(self.binding),
            (_, Some(number), Type::Bool) => new((number != 0).to_string()),
            (_, Some(0), Type::State) => new("YYINITIAL".to_owned()),
            (_, Some(-1), Type::MaybeState) => new("None".to_owned()),
            (_, Some(0), Type::MaybeState) => new("Some(YYINITIAL)".to_owned()),
            (Type::State, _, Type::MaybeState) => new(format!("Some({})", self.code)),
            (Type::MaybeState, _, Type::State) => new(format!(
                "{}.expect(\"a state is saved\")",
                self.inside(Binding::Prefix)
            )),
            (Type::Length, _, Type::Unsigned) => Value { type_, ..self },
            (Type::Length | Type::Unsigned, _, Type::Integer) => cast("i64").binding(Binding::Cast),
            (own, _, Type::Float) if own.is_integer() => cast("f64").binding(Binding::Cast),
            (own, _, Type::Bool) if own.is_integer() => {
                new(format!("{} != 0", self.inside(Binding::Comparison)))
                    .binding(Binding::Comparison)
            }
            (Type::Bool, _, Type::Integer) => new(format!("i64::from({})", self.code)),
            (Type::Text, _, Type::String) => {
                new(format!("{}.to_owned()", self.inside(Binding::Prefix)))
            }
            _ => return Err(Gap::other()),
        })
    }
}
