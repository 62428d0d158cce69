//! The files that lexgen writes: a scanner, the output of the derive, and an imported spec.

use lexgen_core::Build;
use lexgen_core::internal::{ImportOptions, expansion};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::checking::{Highlights, highlights};
use crate::refusal::Refusal;
use crate::source::{Kind, Opened, Source};

/// The options of `lexgen SPEC`.
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Target {
    no_std: bool,
    no_unsafe: bool,
    link_runtime: bool,
}

#[derive(Serialize, Tsify)]
pub struct Output {
    text: String,
    highlights: Highlights,
    /// What the user should know about it, if anything.
    summary: String,
}

impl Output {
    fn new(like: &Source, kind: Kind, text: String, summary: &str) -> Output {
        let source = Source {
            kind,
            text,
            ..like.clone()
        };
        Output {
            highlights: highlights(&source),
            text: source.text,
            summary: summary.to_owned(),
        }
    }
}

pub fn generate(opened: &Opened, target: &Target) -> Result<Output, Refusal> {
    let source = &opened.source;
    let path = source.path().unwrap_or_default();
    let code = if source.kind == Kind::Enum {
        opened.compiled()?;
        let code = expansion(&path, &source.text)?;
        syn::parse_file(&code).map_or(code, |file| prettyplease::unparse(&file))
    } else {
        let build = Build::new(path)
            .no_std(target.no_std)
            .no_unsafe(target.no_unsafe)
            .link_runtime(target.link_runtime)
            .limits(source.reading()?.limits);
        build.generate_from(source.text.as_bytes())?.code().into()
    };
    Ok(Output::new(source, Kind::Enum, code, ""))
}

pub fn import(source: &Source, as_text: bool) -> Result<Output, Refusal> {
    let options = ImportOptions {
        limits: source.reading()?.limits,
        text: as_text,
        progress: &|_| {},
    };
    let import = options.read(&source.path().unwrap_or_default(), source.text.as_bytes())?;
    let spec = import.spec().to_owned();
    Ok(Output::new(source, Kind::Spec, spec, import.summary()))
}
