//! Assignments to the file's variables, which are fields of the scanner.

use super::action::{Action, TextState};
use super::gap::{Gap, Translated};
use super::value::Type;
use crate::import::old_code::syntax::Expr;
use crate::import::old_code::words::is_assignment;

impl<'t> Action<'_, 't> {
    /// The statements for `expr`, if it is an assignment, `++` or `--`.
    pub(super) fn assignment(&mut self, expr: &Expr<'t>) -> Option<Translated<String>> {
        let one = Expr::Integer(1);
        let (target, operator, value) = match expr {
            Expr::Prefix("++", target) | Expr::Postfix("++", target) => (target, "+=", &one),
            Expr::Prefix("--", target) | Expr::Postfix("--", target) => (target, "-=", &one),
            Expr::Binary(operator, target, value) if is_assignment(operator) => {
                (target, *operator, &**value)
            }
            _ => return None,
        };
        Some(self.assign(target, operator, value))
    }

    fn assign(
        &mut self,
        target: &Expr<'t>,
        operator: &str,
        value: &Expr<'t>,
    ) -> Translated<String> {
        // `a = b = 0` is `b = 0; a = b`.
        if let Expr::Binary("=", inner, _) = value
            && let Some(first) = self.assignment(value)
        {
            return Ok(format!(
                "{} {}",
                first?,
                self.assign(target, operator, inner)?
            ));
        }
        // `a = b++` is `a = b; b++`.
        if let Expr::Postfix(_, counter) = value
            && counter.name() != target.name()
            && let Some(step) = self.assignment(value)
        {
            return Ok(format!(
                "{} {}",
                self.assign(target, operator, counter)?,
                step?
            ));
        }
        if (self.built_in(target), operator) == (Some("zzStartRead"), "=") {
            let offset = self.offset(value)?;
            if self.so_far.text != TextState::Unknown {
                self.so_far.text = TextState::Moved;
            }
            return Ok(format!("self.yyset_start({offset});"));
        }
        let name = target
            .name()
            .filter(|name| !self.so_far.locals.contains(name));
        let Some(field) = name.and_then(|name| self.file.field(name)) else {
            return Err(self.unknown(target));
        };
        let value = match (field.type_, operator, value) {
            (Type::String, "+=", _) => {
                return self.change_text(&field.name, "append", std::slice::from_ref(value));
            }
            (Type::String, "=", Expr::New(_, arguments)) if arguments.is_empty() => {
                return self.change_text(&field.name, "clear", &[]);
            }
            (type_, "=", _) => self.typed(value, type_)?,
            (type_ @ Type::Integer, "+=" | "-=" | "&=" | "|=" | "^=", _)
            | (type_ @ Type::Unsigned, "+=", _)
            | (type_ @ Type::Float, "+=" | "-=" | "*=" | "/=", _) => {
                self.typed(value, type_)?.simple()?
            }
            _ => return Err(Gap::other()),
        };
        let code = if operator == "=" {
            value.inferred()
        } else {
            value.code
        };
        Ok(format!("self.{} {operator} {code};", field.name))
    }
}

/// Splits a condition that starts by counting into that step and the test.
///
/// `--depth == 0` is `--depth`, and then `depth == 0`. `depth++ > 0` is `depth++`, and then
/// `depth - 1 > 0`.
pub(super) fn split_off_step<'t>(condition: &Expr<'t>) -> Option<(Expr<'t>, Expr<'t>)> {
    let test = match condition {
        Expr::Prefix("++" | "--", counter) => (**counter).clone(),
        Expr::Postfix(step, counter) => {
            let back = if *step == "++" { "-" } else { "+" };
            Expr::Binary(back, counter.clone(), Expr::Integer(1).into())
        }
        Expr::Prefix("!", inner) => {
            let (step, test) = split_off_step(inner)?;
            return Some((step, Expr::Prefix("!", test.into())));
        }
        Expr::Binary(operator, left, right) if !is_assignment(operator) => {
            let (step, test) = split_off_step(left)?;
            return Some((step, Expr::Binary(operator, test.into(), right.clone())));
        }
        _ => return None,
    };
    Some((condition.clone(), test))
}
