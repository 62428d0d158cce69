//! The derive back end: from a token enum and its automata to an `impl Lex`.
//!
//! The output is emitted even after an error. So one run shows all faults, those in callbacks too,
//! and none that only follow from a missing impl.

mod bumps;
mod emit;
mod emitted;
mod fields;
mod generics;
mod kinds;
mod lints;
mod numbering;
mod paths;
mod slices;
mod storable;

use std::path::PathBuf;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::diagnostic::{Diagnostic, Span};
use crate::front::derive::attributes::Definition;
use crate::front::derive::{Context, Flavor, lower};
use crate::model::grammar::Grammar;

/// Expands `#[derive(Lexer)]` or `#[derive(Logos)]`.
pub fn expand(input: TokenStream, flavor: Flavor) -> TokenStream {
    let input: syn::DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return compile_error(&error.to_string(), error.span()),
    };
    // A span of rustc's cannot be turned into offsets, so ours hold its index in this list.
    let mut spans: Vec<proc_macro2::Span> = Vec::new();
    let mut locate = |span: proc_macro2::Span| {
        spans.push(span);
        Span {
            file: 0,
            start: spans.len() - 1,
            end: spans.len(),
        }
    };
    let mut context = Context::new(&mut locate, crate_root());
    let definition = Definition::new(&input, flavor, Default::default(), &mut context);
    let grammar = lower::grammar(&definition, &mut context);
    let header = generics::Header::new(&input, &definition, &mut context);
    let dependencies = dependencies(&context.files_read);
    let mut found = context.diagnostics;

    // If the rules pass a limit, a lexer without any takes their place, so that the impl still
    // exists.
    let without_rules = Grammar {
        limits: Default::default(),
        ..grammar.without_rules()
    };
    let compiled =
        crate::compile(grammar).inspect(|compiled| found.extend(crate::lint::check(compiled)));
    let compiled = compiled
        .map_err(|error| found.push(error))
        .or_else(|()| crate::compile(without_rules));
    // A faulty rule matches nothing, which would be reported as well. And a crate for logos may
    // deny warnings.
    if found.iter().any(Diagnostic::is_error) || flavor == Flavor::Logos {
        found.retain(Diagnostic::is_error);
    }
    let span_of = |span: Option<Span>| span.map_or(input.ident.span(), |span| spans[span.start]);
    let mut output: TokenStream = found
        .iter()
        .map(|diagnostic| to_tokens(diagnostic, &span_of))
        .collect();
    output.extend(dependencies);
    output.extend(kinds::kinds(&input, &definition));
    if let (Some(header), Ok(compiled)) = (header, compiled) {
        output.extend(emit::lexer(&input, &definition, &header, &compiled));
    }
    output
}

/// The folder of the crate that is being compiled. Without Cargo, it is rustc's working folder.
fn crate_root() -> PathBuf {
    std::env::var_os("CARGO_MANIFEST_DIR").map_or(".".into(), PathBuf::from)
}

/// Items that tell rustc of `files`, so that an edit of one rebuilds the crate.
fn dependencies(files: &[PathBuf]) -> TokenStream {
    // A relative path would start from the source file.
    let paths = files.iter().filter_map(|file| {
        let path = std::path::absolute(file).ok()?;
        path.into_os_string().into_string().ok()
    });
    quote!(#(const _: &[::core::primitive::u8] = ::core::include_bytes!(#paths);)*)
}

/// syn names the macro through `::core`, which a crate of edition 2015 does not have.
fn compile_error(message: &str, span: proc_macro2::Span) -> TokenStream {
    let mut message = proc_macro2::Literal::string(message);
    message.set_span(span);
    quote_spanned!(span=> compile_error! { #message })
}

fn to_tokens(
    diagnostic: &Diagnostic,
    span_of: &dyn Fn(Option<Span>) -> proc_macro2::Span,
) -> TokenStream {
    let span = span_of(diagnostic.span);
    let Some(name) = diagnostic.warning_name() else {
        let labels = diagnostic
            .labels
            .iter()
            .map(|(span, label)| compile_error(label, span_of(Some(*span))));
        return std::iter::once(compile_error(&diagnostic.to_string(), span))
            .chain(labels)
            .collect();
    };
    // On stable Rust, the only warning that a macro can cause is one about deprecation.
    let name = proc_macro2::Ident::new(&name.replace('-', "_"), span);
    let note = format!(
        "{diagnostic}\nhelp: to keep it as it is, add `#[lexer(allow({name}))]` to the enum"
    );
    let defined = lints::unchecked(&name);
    quote_spanned! {span=>
        const _: () = {
            #[deprecated(note = #note)]
            const #defined: () = ();
            #name
        };
    }
}
