//! The scanner's struct and constructor, and the user's methods and actions. These hold the user's
//! code, and so stand in the user's scope.

use super::plan::{Plan, QUIET, each, further, names, parameters, when};
use crate::back::file::checker::Binding;
use crate::back::file::declarations::Declarations;
use crate::back::file::dispatch::{ActionMethod, Constant};
use crate::syntax::code::words;

/// The types of tokens, of errors and of the scanner.
pub(super) fn types(plan: &Plan<'_>) -> String {
    let Declarations {
        class,
        visibility,
        places,
        ..
    } = plan.declarations;
    let (spec_name, text) = (plan.spec_name, plan.text());
    // They go inside the attribute's reach, so that rustfmt leaves them alone.
    let comments = each(plan.declarations.last_comments.lines(), |line| {
        format!("{line}\n")
    });
    let token = plan.declarations.token_type.as_deref().unwrap_or("()");
    let (error, action_error) = match &plan.declarations.error_type {
        Some(error) => (error.as_str(), "YyError<'s>"),
        None => ("yy::ScanError", "yy::Cause"),
    };
    let (token_place, error_place) = (&places.token, &places.error);
    let own_fields = each(own_fields(plan), |field| {
        format!("    {}: {},\n", field.name, field.type_)
    });
    let fields = each(&plan.declarations.fields, |field| {
        let Binding {
            visibility,
            name,
            type_,
            place,
            ..
        } = field;
        format!("    {visibility} {name}: {type_}, // {place}\n")
    });
    format!(
        "\
#[rustfmt::skip]
{comments}#[allow(unused_imports)]
{visibility}use self::yy::names::*;

#[rustfmt::skip]
type YyToken<'s> = {token};{token_place}
#[rustfmt::skip]
type YyError<'s> = {error};{error_place}
#[rustfmt::skip]
type YyItem<'s> = yy::Result<YyToken<'s>, YyError<'s>>;
#[rustfmt::skip]
type YyOutcome<'s> = yy::Result<yy::Option<YyToken<'s>>, {action_error}>;

/// The scanner of `{spec_name}`: an iterator over the tokens of its input.
#[rustfmt::skip]
#[allow(dead_code, private_interfaces, unreachable_pub, missing_debug_implementations, non_camel_case_types)]
#[allow(clippy::pedantic)]
{visibility}struct {class}<'s> {{
    yy_input: &'s {text},
{own_fields}{fields}}}"
    )
}

/// A field that the scanner has beside its input and the user's fields.
pub(super) struct OwnField {
    pub name: &'static str,
    type_: String,
    /// Its value in a new scanner.
    value: String,
}

pub(super) fn own_fields(plan: &Plan<'_>) -> Vec<OwnField> {
    let field = |name, type_: &str, value: &str| OwnField {
        name,
        type_: type_.to_owned(),
        value: value.to_owned(),
    };
    let mut fields = vec![field(
        "yy_place",
        "yy::Place<yy::Dfa>",
        "yy::Place::new(yy::Dfa)",
    )];
    // A flag for each action for the end of input says whether it has run.
    let ends = plan.actions.ends.len();
    if ends > 0 {
        fields.push(field(
            "yy_ended",
            &format!("[bool; {ends}]"),
            &format!("[false; {ends}]"),
        ));
    }
    if plan.declarations.emits {
        let queue = "yy::spec::emit::VecDeque";
        fields.push(field(
            "yy_emitted",
            &format!("{queue}<YyToken<'s>>"),
            &format!("{queue}::new()"),
        ));
    }
    if plan.waits() {
        let awaited = "yy::stream::awaited::Awaited";
        fields.push(field("yy_awaited", awaited, "yy::Default::default()"));
    }
    fields
}

/// The user's methods, and a method for each action that has code.
pub(super) fn user_methods(plan: &Plan<'_>) -> String {
    let Declarations { class, methods, .. } = plan.declarations;
    let mut text = String::new();
    if !methods.is_empty() {
        text += &format!(
            "\
#[rustfmt::skip]
#[allow(non_upper_case_globals, clippy::needless_lifetimes, clippy::elidable_lifetime_names)]
impl<'s> {class}<'s> {{
{methods}
}}\n\n"
        );
    }
    let preludes = plan.actions.preludes.iter().enumerate();
    let actions: Vec<String> = preludes
        .map(|(index, body)| method("    // %each\n", &format!("yy_each_{index}"), body))
        .chain(plan.actions.methods.iter().map(action_method))
        .collect();
    if !actions.is_empty() {
        let actions = actions.join("\n\n");
        text += &format!(
            "\
// The actions. Each line ends with its place in the spec.
#[rustfmt::skip]
#[allow(dead_code, unreachable_code, unused_braces, unused_parens, redundant_semicolons, non_upper_case_globals)]
#[allow(clippy::all, clippy::pedantic, clippy::nursery)]
impl<'s> {class}<'s> {{
{actions}
}}"
        );
    }
    text
}

fn action_method(
    ActionMethod {
        number,
        rules,
        body,
    }: &ActionMethod,
) -> String {
    let comments = each(rules, |rule| format!("    // {rule}\n"));
    method(&comments, &format!("yy_action_{number}"), body)
}

fn method(comments: &str, name: &str, body: &str) -> String {
    let line_end = when(!body.is_empty() && !body.ends_with('\n'), "\n");
    format!(
        "{comments}    #[inline]
    fn {name}(&mut self) -> YyOutcome<'s> {{
{body}{line_end}        yy::Ok(yy::None)
    }}"
    )
}

/// `new`, and the other methods whose text comes from the spec.
pub(super) fn constructor(plan: &Plan<'_>) -> String {
    let Declarations {
        class,
        init,
        places,
        ..
    } = plan.declarations;
    let (text, place) = (plan.text(), &places.arguments);
    let arguments = further(&parameters(&plan.declarations.arguments));
    let own_values = each(own_fields(plan), |field| {
        format!("            {}: {},\n", field.name, field.value)
    });
    let values = each(&plan.declarations.fields, |field| {
        let value = first_value(field);
        format!("            {}: {value}, // {}\n", field.name, field.place)
    });
    let value = format!("{class} {{\n            yy_input,\n{own_values}{values}        }}");
    let body = if init.is_empty() {
        value
    } else {
        // A method, so that the code of `%init` can say `self`.
        let used = plan.declarations.init_arguments();
        let (names, parameters) = (names(used.clone()).join(", "), further(&parameters(used)));
        format!(
            "let mut yy_scanner = {value};
        yy_scanner.yy_init({names});
        yy_scanner
    }}

    fn yy_init(&mut self{parameters}) {{
{init}"
        )
    };
    let (function, constants) = (function(plan, "'s"), constants(&plan.actions.constants));
    format!(
        "\
{QUIET}
#[allow(unreachable_code, unused_braces, unused_parens, redundant_semicolons, non_upper_case_globals)]
impl<'s> {class}<'s> {{
    /// A scanner at the start of its input.
    #[inline]
    pub fn new(yy_input: &'s {text}{arguments}) -> Self {{{place}
        {body}
    }}
{function}
    /// The token of an action that needs no scanner.
    #[inline(always)]
{constants}
}}"
    )
}

/// The value of a field in a new scanner.
fn first_value(Binding { value, type_, .. }: &Binding) -> String {
    match value {
        Some(value) => value.clone(),
        None if words(type_).last() == Some(&"LexicalState") => format!(
            "{{ use self::yy::spec::initial::*; \
             (&Initial::<{type_}>::TYPE).default_or(yy::LexicalState::YYINITIAL) }}"
        ),
        None => "yy::Default::default()".to_owned(),
    }
}

/// The method that `%function` names, for items of this `lifetime`.
pub(super) fn function(plan: &Plan<'_>, lifetime: &str) -> String {
    each(&plan.declarations.function, |name| {
        format!(
            "
    /// The same as `next`.
    #[inline]
    pub fn {name}(&mut self) -> yy::Option<YyItem<{lifetime}>> {{ yy::Iterator::next(self) }}\n"
        )
    })
}

/// One test for all constants, and then a `match` that cannot fail. The compiler makes that a table
/// or arithmetic, with no branch.
fn constants(constants: &[Constant]) -> String {
    let count = constants.len();
    if count == 0 {
        return "    fn yy_constant(_: usize) -> yy::Option<YyToken<'s>> { yy::None }".to_owned();
    }
    let arms = each(
        constants.iter().enumerate(),
        |(number, Constant { token, comment })| {
            let pattern = if number + 1 == count {
                "_".to_owned()
            } else {
                number.to_string()
            };
            format!("            {pattern} => {token}, // {comment}\n")
        },
    );
    format!(
        "    fn yy_constant(yy_action: usize) -> yy::Option<YyToken<'s>> {{
        if yy_action >= {count} {{ return yy::None; }}
        yy::Some(match yy_action {{
{arms}        }})
    }}"
    )
}
