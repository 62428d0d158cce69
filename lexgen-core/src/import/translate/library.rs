//! The functions of C's and Java's libraries that have a plain counterpart.

use super::action::Action;
use super::gap::{Gap, Translated};
use super::value::{Binding, Type, Value};
use crate::import::old_code::syntax::Expr;

/// The common functions of C's library. A call of one that is not translated stays a `todo!`, since
/// nobody would write it as a method.
const C_LIBRARY: &str = "abort assert atof atoi atol atoll bcopy bzero calloc exit fclose fflush \
    fgets fopen fprintf fputc fputs free fwrite getc getchar getenv isalnum isalpha isdigit \
    islower isprint isspace isupper longjmp malloc memchr memcmp memcpy memmove memset perror \
    printf putc putchar puts realloc snprintf sprintf sscanf strcasecmp strcat strchr strcmp \
    strcpy strcspn strdup strlcat strlcpy strlen strncasecmp strncat strncmp strncpy strndup \
    strpbrk strrchr strspn strstr strtod strtok strtol strtoll strtoul strtoull tolower toupper \
    ungetc";

pub(super) fn is_in_library(name: &str) -> bool {
    C_LIBRARY.split_whitespace().any(|known| known == name)
}

impl<'t> Action<'_, 't> {
    /// A copy of some text, or the number that it spells. `owner` is the class of the function, or
    /// `new` for a constructor.
    pub(super) fn converted(
        &mut self,
        owner: &str,
        name: &str,
        arguments: &[Expr<'t>],
    ) -> Translated<Value> {
        let is_null =
            |end: &Expr<'t>| matches!(end, Expr::Integer(0) | Expr::Name("NULL" | "nullptr"));
        let class = match (owner, name) {
            ("new" | "std", _) => name,
            (_, "valueOf" | "parseInt" | "parseLong" | "parseDouble" | "parseFloat") => owner,
            _ => "",
        };
        let function = if owner.is_empty() { name } else { "" };
        match (class, function, arguments) {
            ("String" | "string", _, [text]) | (_, "strdup" | "xstrdup" | "g_strdup", [text]) => {
                self.typed(text, Type::Text)
            }
            ("string", _, [start, length])
            | (_, "strndup" | "xstrndup" | "g_strndup", [start, length]) => {
                self.counted_part(start, length)
            }
            ("Boolean", _, [flag]) => self.typed(flag, Type::Bool),
            ("Character", _, [c]) => self.typed(c, Type::Character),
            ("Integer" | "Long", _, [number @ Expr::Integer(_)]) => self.value(number, None),
            ("Integer" | "Long", _, [text]) | (_, "atoi" | "atol" | "atoll", [text]) => {
                self.number(text, Type::Integer)
            }
            (_, "strtol" | "strtoll", [text, end, Expr::Integer(10)]) if is_null(end) => {
                self.number(text, Type::Integer)
            }
            ("Double" | "Float", _, [text]) | (_, "atof", [text]) => self.number(text, Type::Float),
            (_, "strtod", [text, end]) if is_null(end) => self.number(text, Type::Float),
            _ => Err(Gap::library(name)),
        }
    }

    /// The statement for a call of `method` on the `String` in `field`.
    pub(super) fn change_text(
        &mut self,
        field: &str,
        method: &str,
        arguments: &[Expr<'t>],
    ) -> Translated<String> {
        let added = match (method, arguments) {
            ("setLength", [Expr::Integer(0)]) | ("clear", []) => {
                return Ok(format!("self.{field}.clear();"));
            }
            ("append" | "push_back", [added]) => self.value(added, None)?.simple()?,
            _ => return Err(Gap::library(method)),
        };
        match added.type_ {
            Type::Character => Ok(format!("self.{field}.push({});", added.code)),
            Type::Text => Ok(format!("self.{field}.push_str({});", added.code)),
            Type::String => Ok(format!(
                "self.{field}.push_str(&{});",
                added.inside(Binding::Cast)
            )),
            _ => Err(Gap::library(method)),
        }
    }

    /// The `String` for `left + right` of Java.
    pub(super) fn concatenation(&mut self, left: &Expr<'t>, right: &Expr<'t>) -> Translated<Value> {
        // Before the first string, `+` adds numbers. Such a sum is one term.
        let (mut terms, mut rest) = (vec![right], left);
        while let Expr::Binary("+", left, right) = rest
            && super::expressions::has_text(left, right)
        {
            terms.push(right);
            rest = left;
        }
        terms.push(rest);
        let mut format = Format::default();
        for term in terms.into_iter().rev() {
            match term {
                Expr::Text(text) => format.add_text(text),
                _ => format.add_value(self.shown(term)?),
            }
        }
        Ok(Value::new(format.call("format!"), Type::String))
    }

    /// The statement for a call of `printf` or its like, if `name` is one.
    pub(super) fn print(
        &mut self,
        name: &str,
        arguments: &[Expr<'t>],
    ) -> Option<Translated<String>> {
        let (stream, arguments) = match (name, arguments) {
            ("printf", _) => ("stdout", arguments),
            ("fprintf", [stream, rest @ ..]) => (self.built_in(stream)?, rest),
            _ => return None,
        };
        let printer = match stream {
            "stdout" | "yyout" => "print!",
            "stderr" => "eprint!",
            _ => return None,
        };
        let [Expr::Text(template), values @ ..] = arguments else {
            return None;
        };
        let format = self.filled(template, values).map_err(|_| Gap::format(name));
        Some(format.map(|format| format.call(printer) + ";"))
    }

    /// A `template` of `printf` that has only `%s`, `%c` and `%d`, with its `values`.
    fn filled(&mut self, mut template: &str, values: &[Expr<'t>]) -> Translated<Format> {
        let (mut format, mut values) = (Format::default(), values.iter());
        while let Some((before, after)) = template.split_once('%') {
            format.add_text(before);
            let (letter, rest) = after.split_at_checked(1).ok_or_else(Gap::other)?;
            template = rest;
            if letter == "%" {
                format.add_text("%");
                continue;
            }
            let value = self.shown(values.next().ok_or_else(Gap::other)?)?;
            match (letter, value.type_) {
                ("s", Type::Text)
                | ("c", Type::Character)
                | ("d", Type::Integer | Type::Length) => {
                    format.add_value(value);
                }
                _ => return Err(Gap::other()),
            }
        }
        format.add_text(template);
        values.next().map_or(Ok(format), |_| Err(Gap::other()))
    }

    /// The value of `expr`, if Rust shows that as the old language does.
    fn shown(&mut self, expr: &Expr<'t>) -> Translated<Value> {
        let value = self.value(expr, None)?.simple()?;
        match value.type_ {
            Type::Text | Type::String | Type::Character if self.file.is_text => Ok(value),
            type_ if type_.is_integer() => Ok(value),
            _ => Err(Gap::other()),
        }
    }
}

/// The arguments of `format!`.
#[derive(Default)]
struct Format {
    template: String,
    /// Each after a comma.
    values: String,
}

impl Format {
    fn add_text(&mut self, text: &str) {
        self.template += &text.replace('{', "{{").replace('}', "}}");
    }

    fn add_value(&mut self, value: Value) {
        self.template += "{}";
        self.values += &format!(", {}", value.code);
    }

    fn call(&self, name: &str) -> String {
        format!("{name}({:?}{})", self.template, self.values)
    }
}
