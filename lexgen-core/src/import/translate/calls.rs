//! Calls. One of the project's own functions and macros becomes a call of a method, which the user
//! writes once for the whole file.

use std::collections::HashSet;

use super::action::{Action, TextState};
use super::gap::{Gap, Translated};
use super::items::{Method, Need};
use super::library::is_in_library;
use super::matched::End;
use super::value::{Binding, Type, Value};
use crate::import::names;
use crate::import::old_code::macros::Exit;
use crate::import::old_code::syntax::Expr;

/// clippy objects to more.
const MOST_PARAMETERS: usize = 6;

/// The arguments for what a method finds in `self`.
const SCANNER: [&str; 4] = ["yyscanner", "yyextra", "yylloc", "this"];

impl<'t> Action<'_, 't> {
    /// The value of a call.
    pub(super) fn call(
        &mut self,
        callee: &Expr<'t>,
        arguments: &[Expr<'t>],
        wanted: Option<Type>,
    ) -> Translated<Value> {
        let Some(name) = callee.name() else {
            let Expr::Member(owner, _, name) = callee else {
                return Err(Gap::other());
            };
            return match (self.text_field(owner), *name, arguments) {
                (Some(field), "toString" | "c_str", []) => {
                    Ok(Value::new(format!("self.{field}.clone()"), Type::String))
                }
                (_, "equals", [other]) if self.is_yytext(owner) => self.equality(owner, other),
                _ => self.converted(owner.name().unwrap_or("."), name, arguments),
            };
        };
        if !self.file.outline.defines(name) {
            let converted = self.converted("", name, arguments);
            if converted.is_ok() || is_given(name) {
                return converted;
            }
        }
        self.method_value(name, Some(arguments), wanted)
    }

    /// The statement for a call whose value is not used. `arguments` are absent for a bare name.
    pub(super) fn call_statement(
        &mut self,
        callee: &Expr<'t>,
        arguments: Option<&[Expr<'t>]>,
    ) -> Translated<String> {
        if let Expr::Member(owner, _, method) = callee
            && callee.name().is_none()
        {
            let field = self.text_field(owner).ok_or_else(|| Gap::library(method))?;
            return self.change_text(&field, method, arguments.ok_or_else(Gap::other)?);
        }
        let name = callee.name().ok_or_else(Gap::other)?;
        if !self.file.outline.defines(name) && is_given(name) {
            return self.given_statement(name, arguments);
        }
        Ok(self.method_call(name, arguments, None)?.code + ";")
    }

    /// The statement for a call of what flex, JFlex or the library has.
    fn given_statement(
        &mut self,
        name: &str,
        arguments: Option<&[Expr<'t>]>,
    ) -> Translated<String> {
        let Some(arguments) = arguments else {
            return match name {
                "ECHO" if self.so_far.text != TextState::Unknown => {
                    Ok(echo(self.file.is_text).to_owned())
                }
                _ => Err(Gap::undeclared(name)),
            };
        };
        let mut enter = |method: &str, state: &Expr<'t>| {
            let state = self.typed(state, Type::State)?.simple()?;
            Ok(format!("self.{method}({});", state.code))
        };
        // A reentrant scanner passes itself as one more argument.
        match (name, arguments) {
            ("BEGIN" | "yybegin", [state]) => enter("yybegin", state),
            ("yy_push_state", [state] | [state, _]) => enter("yypush_state", state),
            ("yy_pop_state", [] | [_]) => Ok("self.yypop_state();".to_owned()),
            ("yymore", []) => Ok("self.yymore();".to_owned()),
            ("yyless", [kept]) => self.give_back(kept, End::First),
            ("yypushback", [amount]) => self.give_back(amount, End::Last),
            ("exit", [Expr::Integer(status)]) => Ok(format!("std::process::exit({status});")),
            ("unput", [symbol]) => self.unput(symbol),
            _ => self
                .print(name, arguments)
                .unwrap_or(Err(Gap::library(name))),
        }
    }

    /// The new name of the field that `expr` is, if that is a `String`.
    pub(super) fn text_field(&self, expr: &Expr<'t>) -> Option<String> {
        let name = expr
            .name()
            .filter(|name| !self.so_far.locals.contains(name))?;
        let field = self.file.field(name)?;
        (field.type_ == Type::String).then(|| field.name.clone())
    }

    /// A call of the method for `name`, with the type that the file declares or else that which is
    /// `wanted`.
    pub(super) fn method_value(
        &mut self,
        name: &'t str,
        arguments: Option<&[Expr<'t>]>,
        wanted: Option<Type>,
    ) -> Translated<Value> {
        let outline = &self.file.outline;
        let declared = outline
            .overloads(name)
            .first()
            .map(|own| own.result.as_str());
        let type_ = match declared {
            _ if self.exit_of(name) != Exit::Never => None,
            _ if matches!(wanted, Some(Type::State | Type::Token)) => wanted,
            Some("char *" | "String") => Some(Type::String),
            Some(declared) => Type::declared(declared),
            None => wanted.filter(|&type_| type_ != Type::Text),
        };
        self.method_call(
            name,
            arguments,
            Some(type_.ok_or_else(|| Gap::library(name))?),
        )
    }

    /// Whether a use of `name` can leave the action.
    pub(super) fn exit_of(&self, name: &str) -> Exit {
        self.file
            .outline
            .macros
            .get(name)
            .map_or(Exit::Never, |own| own.exit)
    }

    /// A call of the method for `name`, which is declared if it is new.
    pub(super) fn method_call(
        &mut self,
        name: &str,
        arguments: Option<&[Expr<'t>]>,
        result: Option<Type>,
    ) -> Translated<Value> {
        let own_macro = self.file.outline.macros.get(name);
        if self.so_far.locals.contains(name) {
            return Err(Gap::local());
        }
        if arguments.is_none() && own_macro.is_none() {
            return Err(self.unknown(&Expr::Name(name)));
        }
        let gives_token = matches!(result, Some(Type::Token | Type::MaybeToken));
        let mut takes_token = gives_token || name.to_lowercase().contains("token");
        let (mut values, mut parameters) = (Vec::new(), Vec::new());
        let mut used = HashSet::new();
        let arguments = arguments.unwrap_or_default();
        for (index, argument) in arguments.iter().enumerate() {
            if SCANNER
                .iter()
                .any(|scanner| *argument == Expr::Name(scanner))
            {
                continue;
            }
            if own_macro.is_some_and(|own| own.may_change(index)) {
                return Err(Gap::other());
            }
            let token = takes_token.then(|| self.token_argument(argument, gives_token));
            let value = match token.flatten() {
                Some(token) => token?,
                None => self.value(argument, None)?.widened()?,
            };
            takes_token &= value.type_ != Type::Token;
            let old = self.parameter_name(name, index, arguments.len());
            let new = names::field(old.unwrap_or(usual_name(value.type_)), &mut used);
            parameters.push((new, value.type_));
            values.push(value.simple()?);
        }
        if values.len() > MOST_PARAMETERS {
            return Err(Gap::other());
        }
        let code = |value: &Value| match value.type_ {
            Type::String => format!("&{}", value.inside(Binding::Cast)),
            _ => value.inferred(),
        };
        let values: Vec<String> = values.iter().map(code).collect();
        let method = self.method(name, parameters, result);
        let call = format!("self.{method}({})", values.join(", "));
        Ok(Value {
            has_effects: true,
            ..Value::new(call, result.unwrap_or(Type::Bool))
        })
    }

    /// The name that the definition of `function` has for its parameter at `index`, of `count`.
    fn parameter_name(&self, function: &str, index: usize, count: usize) -> Option<&'t str> {
        let outline = &self.file.outline;
        let defined = outline
            .overloads(function)
            .iter()
            .filter(|own| own.has_body);
        let of_macro = outline
            .macros
            .get(function)
            .and_then(|own| own.parameters.as_ref());
        let mut lists = of_macro
            .into_iter()
            .chain(defined.map(|own| &own.parameters));
        let name = lists.find(|list| list.len() == count)?[index];
        name.starts_with(char::is_alphabetic).then_some(name)
    }

    /// The name of the method for `old_name` with these types. Other types make another method, as
    /// overloads do.
    fn method(
        &mut self,
        old_name: &str,
        parameters: Vec<(String, Type)>,
        result: Option<Type>,
    ) -> String {
        let is_text = |type_: Type| matches!(type_, Type::Text | Type::String);
        let fit = |((_, a), (_, b)): (&(String, Type), &(String, Type))| {
            a == b || is_text(*a) && is_text(*b)
        };
        for need in &mut self.items.needs {
            if let Need::Method(known) = need
                && known.old_name == old_name
                && (result.is_none() || known.result == result)
                && known.parameters.len() == parameters.len()
                && known.parameters.iter().zip(&parameters).all(fit)
            {
                // A `&str` can be a part of the input too.
                for (known, (_, type_)) in known.parameters.iter_mut().zip(parameters) {
                    if type_ == Type::String {
                        known.1 = type_;
                    }
                }
                return known.name.clone();
            }
        }
        let outline = &self.file.outline;
        let overloads = outline.overloads(old_name);
        let defined = overloads
            .iter()
            .find(|own| own.has_body)
            .map(|own| own.span);
        let span = outline.macros.get(old_name).map(|own| own.span).or(defined);
        let mut used = self
            .items
            .methods()
            .map(|known| known.name.clone())
            .collect();
        let name = names::method(old_name, &mut used);
        self.items.needs.push(Need::Method(Method {
            old_name: old_name.to_owned(),
            name: name.clone(),
            parameters,
            result,
            span: span.unwrap_or(self.span),
        }));
        name
    }
}

/// Whether flex, JFlex or C's library has `name`. Any other function is the project's.
fn is_given(name: &str) -> bool {
    let is_of_scanner = ["yy", "YY_", "zz"]
        .iter()
        .any(|start| name.starts_with(start));
    is_of_scanner && name != "yyerror"
        || matches!(name, "BEGIN" | "ECHO" | "REJECT" | "input" | "unput")
        || is_in_library(name)
}

/// The statement that copies the match to standard output.
pub(super) fn echo(is_text: bool) -> &'static str {
    match is_text {
        true => "print!(\"{}\", self.yytext());",
        false => "std::io::Write::write_all(&mut std::io::stdout(), self.yytext())?;",
    }
}

/// The name of a parameter that the file does not name.
fn usual_name(type_: Type) -> &'static str {
    match type_ {
        Type::Text | Type::String => "text",
        Type::Character => "character",
        Type::Bool => "flag",
        Type::State | Type::MaybeState => "state",
        Type::Token | Type::MaybeToken => "token",
        Type::Constant => "constant",
        Type::Integer | Type::Length | Type::Unsigned | Type::Float => "number",
    }
}
