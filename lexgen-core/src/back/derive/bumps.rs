//! Which callbacks may call `bump_exact` or `bump_until`. Only their actions get the code that lets
//! them wait for input, so that no other pays for it.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::front::derive::Flavor;
use crate::front::derive::attributes::Definition;
use crate::front::derive::rule_attribute::{Callback, RuleAttribute};

/// The drop-in has no such methods.
fn may_bump(callback: &Option<Callback>, definition: &Definition) -> bool {
    let calls = |callback: &Callback| callback.may_call(&["bump_exact", "bump_until"]);
    definition.flavor == Flavor::Lexgen && callback.as_ref().is_some_and(calls)
}

/// A rule's callback may also lead to the error callback, by returning `None` or `false`.
fn rule_may_bump(rule: &RuleAttribute, definition: &Definition) -> bool {
    let has_code = rule.callback.is_some() && !rule.is_plain_skip();
    has_code
        && (may_bump(&rule.callback, definition)
            || may_bump(&definition.error_callback, definition))
}

/// `Lex::__BUMPS` and `Lex::__ERROR_BUMPS`, where they are true.
pub(super) fn constants(definition: &Definition) -> TokenStream {
    let in_error = may_bump(&definition.error_callback, definition);
    let mut rules = definition.rules.iter().chain(&definition.ends);
    let anywhere = in_error || rules.any(|rule| rule_may_bump(rule, definition));
    let flag = |name: TokenStream| quote!(const #name: ::core::primitive::bool = true;);
    let anywhere = anywhere.then(|| flag(quote!(__BUMPS)));
    let in_error = in_error.then(|| flag(quote!(__ERROR_BUMPS)));
    quote!(#anywhere #in_error)
}

/// The `code` of `rule`, as an attempt that can be taken back if the rule may bump.
pub(super) fn attempted(
    code: TokenStream,
    rule: &RuleAttribute,
    definition: &Definition,
    lexer: &Ident,
) -> TokenStream {
    if !rule_may_bump(rule, definition) {
        return code;
    }
    let [before, item] = ["__before", "__item"].map(|name| Ident::new(name, Span::mixed_site()));
    quote! {
        let #before = __lexgen::__private::start_attempt(#lexer);
        let #item = { #code };
        __lexgen::__private::end_attempt(#lexer, #before, #item)
    }
}
