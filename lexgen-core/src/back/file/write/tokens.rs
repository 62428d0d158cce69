//! The `Tokens` of a scanner, which exists only where the runtime is linked.

use super::plan::{Plan, each, parameters, when};
use crate::back::file::checker::Binding;
use crate::back::file::declarations::Declarations;

/// The alias, and the impls of `Storable` and `Rescan`. The user's fields take the place of a derived
/// lexer's extras. These name the types of the fields, and so stand in the user's scope.
pub(super) fn items(plan: &Plan<'_>) -> String {
    if !plan.target.is_linked || plan.target.no_std {
        return String::new();
    }
    let Declarations {
        class,
        visibility,
        fields,
        arguments,
        ..
    } = plan.declarations;
    let text = plan.text();
    // Tokens that borrow nothing have no lifetime, so that they can outlive the text.
    let (generics, lifetime, marker) = match plan.declarations.borrows {
        true => ("<'s>", "'s", "(yy::PhantomData<&'s ()>)"),
        false => ("", "'static", ""),
    };
    let declared = each(parameters(fields), |field| format!(", {field}"));
    let copies = each(fields, |field| {
        format!(
            ", {0}: yy::Probe::of(&yy_from.{0}).copy(&yy_from.{0})?",
            field.name
        )
    });
    let copy = format!("yy::Some(YyFields {{ yy_lifetime: yy::PhantomData{copies} }})");
    let comparisons = each(fields, |field| {
        format!(
            " & yy::Probe::of(&yy_a.{0}).compare(&yy_a.{0}, &yy_b.{0})?",
            field.name
        )
    });
    let loads = each(fields, |field| {
        format!(" yy_scanner.{0} = yy_from.{0};", field.name)
    });
    // A bound that names `'s` is checked only where it is used. So an argument without a default is an
    // error only for those who ask for `Tokens`.
    let late = |argument: &Binding| format!("({}, yy::PhantomData<&'s ()>)", argument.type_);
    let bounds = each(arguments, |argument| {
        format!(" {}: yy::Default,", late(argument))
    });
    let bounds = format!("{}{bounds}", when(!bounds.is_empty(), " where"));
    let defaults = each(arguments, |argument| {
        format!(", <{} as yy::Default>::default().0", late(argument))
    });
    format!(
        "\
#[rustfmt::skip]
#[doc(hidden)]
#[allow(dead_code, unreachable_pub, missing_debug_implementations)]
{visibility}struct YyRules{generics}{marker};

/// The items of a whole text, kept right while it is edited.
#[rustfmt::skip]
#[allow(dead_code, unreachable_pub, non_camel_case_types)]
{visibility}type {class}Tokens{generics} = yy::tokens::Tokens<YyRules{generics}>;

#[rustfmt::skip]
#[allow(unused, unreachable_pub, private_interfaces, missing_debug_implementations, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
const _: () = {{
    use self::yy::Otherwise as _;
    pub struct YyFields{generics} {{ yy_lifetime: yy::PhantomData<&{lifetime} ()>{declared} }}

    impl{generics} yy::tokens::Storable for YyRules{generics} {{
        type Item = YyItem<{lifetime}>;
        type Saved = YyFields{generics};
        fn __is_error(yy_item: &Self::Item) -> bool {{ yy_item.is_err() }}
        fn __copy_saved(yy_from: &Self::Saved) -> yy::Option<Self::Saved> {{ {copy} }}
        fn __compare_saved(yy_a: &Self::Saved, yy_b: &Self::Saved) -> yy::Option<bool> {{ yy::Some(true{comparisons}) }}
    }}

    impl<'s> yy::tokens::Rescan<'s> for YyRules{generics}{bounds} {{
        type Text = {text};
        type __Scanner = {class}<'s>;
        fn __start(yy_text: &'s {text}) -> {class}<'s> {{ {class}::new(yy_text{defaults}) }}
        fn __save(yy_from: &{class}<'s>) -> yy::Option<Self::Saved> {{ {copy} }}
        fn __load(yy_scanner: &mut {class}<'s>, yy_from: Self::Saved) {{ yy_scanner.yy_forget();{loads} }}
    }}
}};"
    )
}
