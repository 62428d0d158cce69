//! The tokens that actions return.

use super::action::{Action, TokenValue};
use super::file::{CURRENT_STATE, truth};
use super::gap::{Gap, Translated};
use super::items::Need;
use super::operators;
use super::value::{Type, Value};
use crate::import::names::is_identifier;
use crate::import::old_code::expressions::expression;
use crate::import::old_code::syntax::Expr;
use crate::import::old_code::words::Word;

impl<'t> Action<'_, 't> {
    /// The token for `return expr`.
    pub(super) fn token(&mut self, expr: &Expr<'t>) -> Translated<Value> {
        if let Some(name) = self.constant_name(expr) {
            return self.variant(name, None);
        }
        let known = self.items.needs.len();
        let made = self.made_token(expr);
        if let Some(Ok(token)) = made {
            return Ok(token);
        }
        self.items.take_back(known);
        let value = match expr {
            Expr::Cast(type_, inner) if type_ == "int" => return self.token(inner),
            Expr::Choice(parts) => {
                let condition = self.typed(&parts[0], Type::Bool)?;
                let then = self.token(&parts[1])?;
                return operators::choice(condition, then, self.token(&parts[2])?);
            }
            Expr::New(class, arguments) if *class != "String" => {
                self.method_call(&format!("new {class}"), Some(arguments), Some(Type::Token))?
            }
            _ if self.is_end(expr) => return Err(Gap::other()),
            _ => self.value(expr, Some(Type::Token))?,
        };
        match value.type_ {
            Type::Token if matches!(self.so_far.token_value, TokenValue::Unknown) => {
                Err(Gap::token_value())
            }
            Type::Token => Ok(value),
            Type::Character => self.variant("Char", Some(value)),
            Type::Text => self.variant("Text", Some(value)),
            // A variable may hold the number of a token that has a name.
            Type::Integer if value.literal.is_some() => self.variant("Code", Some(value)),
            _ => Err(Gap::other()),
        }
    }

    /// Whether `return expr` tells the caller that the input has ended.
    pub(super) fn is_end(&self, expr: &Expr<'t>) -> bool {
        match expr {
            Expr::Integer(0) | Expr::Character('\0') => self.file.is_flex(),
            Expr::Prefix("-", one) => !self.file.is_flex() && **one == Expr::Integer(1),
            Expr::Name(_) => matches!(
                self.built_in(expr),
                Some("YY_NULL" | "NULL" | "null" | "YYEOF")
            ),
            _ => false,
        }
    }

    /// The token that `argument` of a call names, if it can be one. If the function `gives_token`,
    /// it is taken to return this one.
    pub(super) fn token_argument(
        &mut self,
        argument: &Expr<'t>,
        gives_token: bool,
    ) -> Option<Translated<Value>> {
        let is_state = argument
            .name()
            .is_some_and(|name| self.file.state(name).is_some());
        let has_value = !matches!(self.so_far.token_value, TokenValue::Nothing);
        let name = match argument {
            Expr::Character(_) if gives_token && self.file.is_flex() => {
                return Some(self.token(argument));
            }
            _ => self.constant_name(argument).filter(|_| !is_state)?,
        };
        if gives_token && has_value {
            return Some(self.variant(name, None));
        }
        // A name that is returned with a value elsewhere is no token without one.
        let is_bare = !self.is_rehearsal && self.items.variant(name, None).is_ok();
        is_bare.then(|| Ok(Value::new(format!("Token::{name}"), Type::Token)))
    }

    /// Gives a variant to each name that `words` return, for whoever ports them.
    pub(super) fn note_returned(&mut self, words: &[Word<'t>]) {
        for after in words.split(|word| word.text == "return").skip(1) {
            let returned = after
                .split(|word| word.text == ";")
                .next()
                .and_then(expression);
            let name = returned.and_then(|expr| {
                self.constant_name(&expr)
                    .or_else(|| Some(self.maker(&expr)?.0))
            });
            self.items
                .needs
                .extend(name.map(|name| Need::AnyVariant(name.to_owned())));
        }
    }

    /// The name of a constant such as `PLUS`, `tPLUS` or `sym.plus`.
    pub(super) fn constant_name(&self, expr: &Expr<'t>) -> Option<&'t str> {
        let (first, name) = expr.path()?;
        let outline = &self.file.outline;
        let is_variable =
            outline.variables.contains_key(first) || self.so_far.locals.contains(first);
        // A macro is a constant if it stands for a number or another constant.
        let is_code = outline.macros.get(name).is_some_and(|own| {
            let is_alias = matches!(own.body[..], [word] if looks_constant(word.text));
            !is_alias && outline.value(expr).is_none()
        });
        let is_qualified =
            matches!(expr, Expr::Member(_, operator, _) if *operator == "::" || first == "sym");
        let is_built_in = CURRENT_STATE.contains(&name)
            || matches!(name, "NULL" | "YYEOF")
            || name.starts_with("YY_");
        let is_constant = looks_constant(name) || is_qualified || outline.is_constant(name);
        let is_other = is_variable || is_code || is_built_in || truth(expr).is_some();
        (is_constant && !is_other && is_identifier(name)).then_some(name)
    }

    /// `Token::name`, with its `own` value or that of `yylval`.
    fn variant(&mut self, name: &str, own: Option<Value>) -> Translated<Value> {
        let value = match (own, &self.so_far.token_value) {
            (own, TokenValue::Nothing) => own.map(Value::widened).transpose()?,
            (None, TokenValue::Known(value, _)) => Some(value.clone()),
            // A variant has room for one value.
            _ => return Err(Gap::token_value()),
        };
        self.items
            .variant(name, value.as_ref().map(|value| value.type_))?;
        if let TokenValue::Known(_, is_taken) = &mut self.so_far.token_value {
            *is_taken = true;
        }
        Ok(match value {
            Some(value) => Value::of(
                &[&value],
                format!("Token::{name}({})", value.inferred()),
                Type::Token,
            ),
            None => Value::new(format!("Token::{name}"), Type::Token),
        })
    }

    /// The token of a `maker`, if `expr` is one.
    fn made_token(&mut self, expr: &Expr<'t>) -> Option<Translated<Value>> {
        let (name, arguments) = self.maker(expr)?;
        let mut values: Vec<&Expr<'t>> = arguments.iter().collect();
        // A number by itself may be the token's value, even if it is a line or a column.
        if !matches!(arguments, [only] if only.name() != Some("loc")) {
            values.retain(|value| !is_position(value));
        }
        Some(match values[..] {
            [] => self.variant(name, None),
            [value] => self
                .value(value, None)
                .and_then(|value| self.variant(name, Some(value))),
            _ => return None,
        })
    }

    /// The name in `symbol(NAME, ..)` or `make_NAME(..)`, and the other arguments. The function
    /// must not be one that the file gives more to do.
    fn maker<'e>(&self, expr: &'e Expr<'t>) -> Option<(&'t str, &'e [Expr<'t>])> {
        let (function, mut arguments) = match expr {
            Expr::Call(callee, arguments) => (callee.path()?.1, &arguments[..]),
            Expr::New(class, arguments) => (*class, &arguments[..]),
            _ => return None,
        };
        let outline = &self.file.outline;
        if outline.macros.contains_key(function)
            || outline
                .overloads(function)
                .iter()
                .any(|own| own.has_effects)
        {
            return None;
        }
        if let Some(name) = function.strip_prefix("make_") {
            return Some((self.constant_name(&Expr::Name(name))?, arguments));
        }
        let function = function.to_lowercase();
        let verbs = ["new", "make", "create", "mk", "yy"];
        let made = verbs.iter().find_map(|verb| function.strip_prefix(verb));
        if !matches!(
            made.unwrap_or(&function).trim_start_matches('_'),
            "symbol" | "sym" | "token" | "tok"
        ) {
            return None;
        }
        // CUP's factories take a name to display first.
        if let [Expr::Text(_), _, ..] = arguments {
            arguments = &arguments[1..];
        }
        Some((self.constant_name(arguments.first()?)?, &arguments[1..]))
    }
}

fn looks_constant(name: &str) -> bool {
    let capitals = name.trim_start_matches(|c: char| c.is_lowercase() || c == '_');
    let is_in_capitals = capitals.len() > 1
        && name.len() - capitals.len() < 5
        && capitals.starts_with(char::is_uppercase)
        && !capitals.contains(char::is_lowercase);
    name.starts_with(char::is_uppercase) || is_in_capitals
}

/// Whether `expr` only says where the match is, which the scanner says here.
fn is_position(expr: &Expr<'_>) -> bool {
    match expr {
        Expr::Name("yyline" | "yycolumn" | "yychar" | "yylineno" | "loc") => true,
        Expr::Binary("+", place, one) => is_position(place) && **one == Expr::Integer(1),
        _ => false,
    }
}
