//! Finds a token enum in a Rust file, and reads it as the derive would.

use quote::ToTokens;
use syn::parse::Parse;
use syn::visit::Visit;

use crate::diagnostic::{Diagnostic, Span};
use crate::files::sources::{Sources, shown};
use crate::generate::rust::parse;
use crate::model::grammar::Grammar;
use crate::model::limits::Limits;

pub(super) fn read(sources: &Sources, file: usize, name: Option<&str>, limits: Limits) -> (Grammar, Vec<Diagnostic>) {
    let source = &sources.files[file];
    let start = if source.text.starts_with("#!/") { source.text.find('\n').unwrap_or(0) } else { 0 };
    let whole = Span { file, start, end: source.text.len() };
    let read = || {
        let mut finder = Finder(Vec::new());
        finder.visit_file(&parse(sources, whole, "this file", syn::File::parse)?);
        let names: Vec<String> = finder.0.iter().map(|item| item.ident.to_string()).collect();
        let index = match name {
            _ if names.is_empty() => {
                Err(Diagnostic::error(format!("`{}` has no enum with `#[derive(Lexer)]`", shown(&source.path))))
            }
            Some(name) => names
                .iter()
                .position(|known| known == name)
                .ok_or_else(|| Diagnostic::unknown("token enum", name, names.iter().map(String::as_str))),
            None if names.len() == 1 => Ok(0),
            None => Err(Diagnostic::error(format!("this file has several token enums: {}", names.join(", ")))
                .help(format!("name one, as in `{}::{}`", shown(&source.path), names[0]))),
        }?;
        let mut locate = |span: proc_macro2::Span| Span {
            file,
            start: start + span.byte_range().start,
            end: start + span.byte_range().end,
        };
        Ok(crate::derive::grammar(&finder.0.swap_remove(index).into(), limits, &mut locate))
    };
    read().unwrap_or_else(|error: Diagnostic| (Grammar::default(), vec![error]))
}

struct Finder(Vec<syn::ItemEnum>);

impl Visit<'_> for Finder {
    fn visit_item_enum(&mut self, item: &syn::ItemEnum) {
        let derives = item.attrs.iter().filter(|attribute| attribute.path().is_ident("derive"));
        let mut lists = derives.map(|attribute| attribute.meta.to_token_stream().to_string());
        if lists.any(|list| crate::spec::code::words(&list).contains(&"Lexer")) {
            self.0.push(item.clone());
        }
    }
}
