//! Finds a token enum in a Rust file, and reads it as the derive would.

use std::path::{Path, PathBuf};

use quote::ToTokens;
use syn::parse::Parse;
use syn::visit::Visit;

use crate::back::file::rust::parse;
use crate::diagnostic::{Diagnostic, Span};
use crate::files::sources::{Sources, shown};
use crate::front::derive::attributes::Definition;
use crate::front::derive::{Context, Flavor, lower};
use crate::model::grammar::Grammar;
use crate::model::limits::Limits;

pub(super) fn read(
    sources: &Sources,
    file: usize,
    name: Option<&str>,
    limits: Limits,
) -> (Grammar, Vec<Diagnostic>) {
    let TokenEnum {
        item,
        flavor,
        start,
    } = match find(sources, file, name) {
        Ok(found) => found,
        Err(error) => return (Grammar::default(), vec![error]),
    };
    let mut locate = |span: proc_macro2::Span| Span {
        file,
        start: start + span.byte_range().start,
        end: start + span.byte_range().end,
    };
    let mut context = Context::new(&mut locate, crate_root(&sources.files[file].path));
    let definition = Definition::new(&item.into(), flavor, limits, &mut context);
    let grammar = lower::grammar(&definition, &mut context);
    (grammar, context.diagnostics)
}

pub(crate) struct TokenEnum {
    pub item: syn::ItemEnum,
    pub flavor: Flavor,
    /// The offset in the file from which the spans of `item` count.
    start: usize,
}

/// The token enum of this name, or else the only one in the file.
pub(crate) fn find(
    sources: &Sources,
    file: usize,
    name: Option<&str>,
) -> Result<TokenEnum, Diagnostic> {
    let source = &sources.files[file];
    // A `#!` line is no Rust.
    let start = if source.text.starts_with("#!/") {
        source.text.find('\n').unwrap_or(0)
    } else {
        0
    };
    let whole = Span {
        file,
        start,
        end: source.text.len(),
    };
    let mut finder = Finder::default();
    finder.visit_file(&parse(sources, whole, "this file", syn::File::parse)?);
    let names = finder.names();
    let index = match name {
        _ if names.is_empty() => Err(Diagnostic::error(format!(
            "`{}` has no enum with `#[derive(Lexer)]`",
            shown(&source.path)
        ))),
        Some(name) => names.iter().position(|known| known == name).ok_or_else(|| {
            Diagnostic::unknown("token enum", name, names.iter().map(String::as_str))
        }),
        None if names.len() == 1 => Ok(0),
        None => Err(Diagnostic::error(format!(
            "this file has several token enums: {}",
            names.join(", ")
        ))
        .help(format!(
            "name one, as in `{}::{}`",
            shown(&source.path),
            names[0]
        ))),
    }?;
    let item = finder.found.swap_remove(index).1;
    let flavor = if derives(&item, "Lexer") {
        Flavor::Lexgen
    } else {
        Flavor::Logos
    };
    Ok(TokenEnum {
        item,
        flavor,
        start,
    })
}

/// The nearest folder around `file` that has a `Cargo.toml`, or else the file's own.
fn crate_root(file: &Path) -> PathBuf {
    let parent = file.parent().filter(|parent| *parent != Path::new(""));
    let parent = parent.unwrap_or(Path::new("."));
    let folder = parent.canonicalize().unwrap_or(parent.to_owned());
    let root = folder
        .ancestors()
        .find(|root| root.join("Cargo.toml").is_file());
    root.unwrap_or(&folder).to_owned()
}

#[derive(Default)]
struct Finder {
    /// The modules and functions around the place that is visited, each followed by `::`.
    scope: String,
    found: Vec<(String, syn::ItemEnum)>,
}

impl Finder {
    /// The name of each enum, with its scope if another has that name too.
    fn names(&self) -> Vec<String> {
        let is_shared = |item: &syn::ItemEnum| {
            self.found
                .iter()
                .filter(|other| other.1.ident == item.ident)
                .count()
                > 1
        };
        let name = |(scope, item): &(String, syn::ItemEnum)| {
            format!("{}{}", if is_shared(item) { scope } else { "" }, item.ident)
        };
        self.found.iter().map(name).collect()
    }
}

impl Visit<'_> for Finder {
    fn visit_item(&mut self, item: &syn::Item) {
        let outer = self.scope.len();
        if let syn::Item::Mod(syn::ItemMod { ident, .. })
        | syn::Item::Fn(syn::ItemFn {
            sig: syn::Signature { ident, .. },
            ..
        }) = item
        {
            self.scope += &format!("{ident}::");
        }
        syn::visit::visit_item(self, item);
        self.scope.truncate(outer);
    }

    fn visit_item_enum(&mut self, item: &syn::ItemEnum) {
        if derives(item, "Lexer") || derives(item, "Logos") {
            self.found.push((self.scope.clone(), item.clone()));
        }
    }
}

fn derives(item: &syn::ItemEnum, name: &str) -> bool {
    item.attrs.iter().any(|attribute| {
        let text = attribute.meta.to_token_stream().to_string();
        ["derive", name]
            .iter()
            .all(|word| crate::syntax::code::words(&text).contains(word))
    })
}
