//! The value of an expression.

use super::action::Action;
use super::file::{CURRENT_STATE, is_yylval, truth};
use super::gap::{Gap, Translated};
use super::items::Need;
use super::matched::End;
use super::operators;
use super::value::{Binding, Type, Value};
use crate::import::old_code::syntax::Expr;

impl<'t> Action<'_, 't> {
    /// The value of `expr`. If it is a call whose type the file does not give, it has the type that
    /// is `wanted`.
    pub(super) fn value(&mut self, expr: &Expr<'t>, wanted: Option<Type>) -> Translated<Value> {
        if let Some(value) = self.of_match(expr).or_else(|| self.of_scanner(expr)) {
            return value;
        }
        if let Some(name) = expr.name() {
            return self.named(name, wanted);
        }
        match expr {
            Expr::Integer(number) => Ok(Value::integer(*number)),
            Expr::Float(number) => Ok(Value::new(format!("{number:?}"), Type::Float)),
            Expr::Character(c) => self.character_literal(*c),
            Expr::Text(text) => self.text_literal(text),
            Expr::Call(callee, arguments) => self.call(callee, arguments, wanted),
            Expr::New(class, arguments) => self.converted("new", class, arguments),
            Expr::Cast(type_, inner) => self.cast(type_, inner),
            Expr::Prefix("!", inner) => match self.same_texts(inner) {
                Some(same) => same,
                None => operators::prefix("!", self.value(inner, Some(Type::Bool))?),
            },
            Expr::Prefix(operator, inner) => operators::prefix(operator, self.value(inner, None)?),
            Expr::Binary(operator, left, right) => self.binary(operator, left, right),
            Expr::Choice(parts) => {
                let condition = self.typed(&parts[0], Type::Bool)?;
                let then = self.value(&parts[1], wanted)?;
                operators::choice(condition, then, self.value(&parts[2], wanted)?)
            }
            _ => match self.constant_name(expr) {
                Some(name) => Ok(self.constant(name)),
                None => Err(self.unknown(expr)),
            },
        }
    }

    /// The value of `expr` as a `type_`.
    pub(super) fn typed(&mut self, expr: &Expr<'t>, type_: Type) -> Translated<Value> {
        // A state may be named with its class.
        let state = expr
            .path()
            .filter(|_| type_ == Type::State && expr.name().is_none());
        if let Some(state) = state.and_then(|(_, name)| self.file.state(name)) {
            return Ok(Value::new(state, Type::State));
        }
        let value = self.value(expr, Some(type_))?;
        match (value.type_, expr.path()) {
            (Type::Constant, Some((_, name))) => Err(Gap::undeclared(name)),
            _ => value.to(type_),
        }
    }

    /// The name in `name` or `name()`, unless the file or the action gives it a meaning of its own.
    pub(super) fn built_in(&self, expr: &Expr<'t>) -> Option<&'t str> {
        let outline = &self.file.outline;
        let (name, is_own) = match expr {
            Expr::Call(callee, arguments) if arguments.is_empty() => {
                (callee.name()?, outline.defines(callee.name()?))
            }
            _ => (expr.name()?, outline.variables.contains_key(expr.name()?)),
        };
        let is_hidden = outline.macros.contains_key(name) || self.so_far.locals.contains(name);
        (!is_own && !is_hidden).then(|| self.file.unprefixed(name))
    }

    /// Why the variable that `expr` is a part of has no counterpart.
    pub(super) fn unknown(&self, expr: &Expr<'t>) -> Gap {
        match expr.name().or(expr.root()) {
            Some(name) if is_yylval(name) => Gap::token_value(),
            Some(name) if self.so_far.locals.contains(name) => Gap::local(),
            Some(name) if self.file.outline.variables.contains_key(name) => Gap::untyped(name),
            Some("yytext" | "yyleng") | None => Gap::other(),
            Some(name) => Gap::undeclared(name),
        }
    }

    /// The value of `expr`, if that is the state of the scanner or a place in the input.
    fn of_scanner(&self, expr: &Expr<'t>) -> Option<Translated<Value>> {
        let place = match self.built_in(expr)? {
            name if CURRENT_STATE.contains(&name) => {
                return Some(Ok(Value::new("self.yystate()", Type::State)));
            }
            _ if self.file.is_flex() => return None,
            // Without `%line`, `yyline` stays 0.
            name @ ("yyline" | "yycolumn" | "yychar")
                if !self.file.directives.contains(&&name[2..]) =>
            {
                return Some(Err(Gap::uncounted(name)));
            }
            "zzStartRead" => "span().start",
            "zzMarkedPos" => "span().end",
            "yychar" if self.file.has_offsets => "span().start",
            "yychar" => "yychar()",
            "yyline" => "yyline()",
            "yycolumn" => "yycolumn()",
            _ => return None,
        };
        Some(Ok(Value::new(format!("self.{place}"), Type::Length)))
    }

    fn named(&mut self, name: &'t str, wanted: Option<Type>) -> Translated<Value> {
        let (file, expr) = (self.file, Expr::Name(name));
        if self.so_far.locals.contains(name) {
            return Err(Gap::local());
        }
        if let Some(field) = file.field(name) {
            // Whoever gets a `StringBuilder` can change it.
            return match field.type_ {
                Type::String => Err(Gap::other()),
                type_ => Ok(Value::new(format!("self.{}", field.name), type_)),
            };
        }
        if let Some(number) = file.outline.value(&expr) {
            return Ok(match wanted {
                Some(Type::Bool | Type::Unsigned) => Value::integer(number),
                _ => Value::new(self.items.number(name, number, &file.states), Type::Integer),
            });
        }
        if let Some(state) = file.state(name) {
            return Ok(Value::new(state, Type::State));
        }
        match (truth(&expr), self.constant_name(&expr)) {
            (Some(truth), _) if wanted == Some(Type::Integer) => Ok(Value::integer(truth.into())),
            (Some(truth), _) => Ok(Value::new(truth.to_string(), Type::Bool)),
            (_, Some(name)) => Ok(self.constant(name)),
            _ if file.outline.macros.contains_key(name) => self.method_value(name, None, wanted),
            _ => Err(self.unknown(&expr)),
        }
    }

    pub(super) fn constant(&mut self, name: &str) -> Value {
        self.items.needs.push(Need::Constant(name.to_owned()));
        Value::new(format!("Constant::{name}"), Type::Constant)
    }

    fn character_literal(&self, c: char) -> Translated<Value> {
        let code = match self.file.is_text {
            true if c.is_ascii() || !self.file.is_flex() => format!("{c:?}"),
            false if c.is_ascii() => format!("b'{}'", (c as u8).escape_ascii()),
            _ => return Err(Gap::other()),
        };
        Ok(Value::new(code, Type::Character))
    }

    fn text_literal(&self, text: &str) -> Translated<Value> {
        let code = match self.file.is_text {
            true => format!("{text:?}"),
            false if text.is_ascii() => {
                format!("b\"{}\".as_slice()", text.as_bytes().escape_ascii())
            }
            false => return Err(Gap::other()),
        };
        Ok(Value::new(code, Type::Text))
    }

    /// The value of a cast that changes nothing.
    fn cast(&mut self, type_: &str, inner: &Expr<'t>) -> Translated<Value> {
        let value = self.value(inner, Type::declared(type_))?;
        match (type_, value.type_) {
            ("int" | "long", Type::Integer | Type::Length)
            | ("char" | "unsigned char", Type::Character)
            | ("char *" | "const char *" | "unsigned char *", Type::Text) => Ok(value),
            ("double", _) => value.to(Type::Float),
            _ => Err(Gap::other()),
        }
    }

    fn binary(&mut self, operator: &str, left: &Expr<'t>, right: &Expr<'t>) -> Translated<Value> {
        if let ("==", Expr::Integer(0), Some(same)) = (operator, right, self.same_texts(left)) {
            return same;
        }
        if matches!(operator, "&&" | "||") {
            let left = self.typed(left, Type::Bool)?;
            return operators::binary(operator, left, self.typed(right, Type::Bool)?);
        }
        if operator == "+" && !self.file.is_flex() && has_text(left, right) {
            return self.concatenation(left, right);
        }
        // `zzMarkedPos - 2` is two characters before the end.
        let end = match (self.built_in(left), operator) {
            (Some("zzStartRead"), "+") => Some(End::First),
            (Some("zzMarkedPos"), "-") => Some(End::Last),
            _ => None,
        };
        if let (Some(end), Expr::Integer(symbols)) = (end, right)
            && *symbols as usize > self.single_bytes(end)
        {
            return Err(Gap::other());
        }
        let left = self.operand(left, Type::Integer)?;
        let wanted = if left.type_ == Type::Length {
            Type::Integer
        } else {
            left.type_
        };
        operators::binary(operator, left, self.operand(right, wanted)?)
    }

    fn operand(&mut self, expr: &Expr<'t>, wanted: Type) -> Translated<Value> {
        let value = self.value(expr, Some(wanted))?;
        match (value.type_, expr.path()) {
            (Type::Constant, Some((_, name))) => Err(Gap::undeclared(name)),
            _ => Ok(value),
        }
    }

    /// Whether two texts are equal, if `expr` is `strcmp` of them.
    fn same_texts(&mut self, expr: &Expr<'t>) -> Option<Translated<Value>> {
        let Expr::Call(callee, arguments) = expr else {
            return None;
        };
        match (self.built_in(callee)?, &arguments[..]) {
            ("strcmp", [a, b]) if !self.file.outline.defines("strcmp") => Some(self.equality(a, b)),
            _ => None,
        }
    }

    pub(super) fn equality(&mut self, a: &Expr<'t>, b: &Expr<'t>) -> Translated<Value> {
        let (a, b) = (self.typed(a, Type::Text)?, self.typed(b, Type::Text)?);
        let code = format!(
            "{} == {}",
            a.inside(Binding::Comparison),
            b.inside(Binding::Comparison)
        );
        Ok(Value::of(&[&a, &b], code, Type::Bool).binding(Binding::Comparison))
    }
}

/// Whether `left + right` of Java has a string literal among its terms.
pub(super) fn has_text(left: &Expr<'_>, right: &Expr<'_>) -> bool {
    match (left, right) {
        (Expr::Text(_), _) | (_, Expr::Text(_)) => true,
        (Expr::Binary("+", left, right), _) => has_text(left, right),
        _ => false,
    }
}
