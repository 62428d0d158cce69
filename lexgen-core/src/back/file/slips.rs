//! Common slips in actions, for which rustc's message would point at generated code or miss the
//! cause.

use std::collections::HashSet;

use syn::visit::Visit;

use super::declarations::Declarations;
use crate::diagnostic::{Diagnostic, Remedy, Span};
use crate::files::sources::Sources;
use crate::front::spec::Spec;
use crate::syntax::code::words;

/// The methods of a scanner, which `write::methods` defines.
const METHODS: &str = "yytext yylength yyline yycolumn yychar yystate yybegin yypush_state yypop_state yypushback yymore yygroup yyemit yyseek yybump_exact yybump_until";

/// The names of flex and JFlex that the first section may define, each with what to write instead.
const FLEX: [(&str, &str); 7] = [
    ("BEGIN", "write `self.yybegin(STATE)`"),
    ("ECHO", "write `print!(\"{}\", self.yytext())`"),
    ("yyless", "write `self.yyless(kept)`"),
    ("yyterminate", "write `self.yyterminate()`"),
    ("yyreset", "write `self.yyreset(input)`"),
    ("yyset_start", "write `self.yyset_start(offset)`"),
    ("yyleng", "write `self.yylength()`"),
];

/// What a spec says about the names in its actions.
pub(super) struct Slips {
    /// The words of the first section, any of which it might define.
    defined: HashSet<String>,
    /// Whether an import with `*` might bring in more.
    has_glob: bool,
    fields: Vec<String>,
    /// Whether the token type might be an `Option` or a `Result` itself.
    may_wrap: bool,
}

impl Slips {
    pub fn new(spec: &Spec, sources: &Sources, declarations: &Declarations) -> Slips {
        let code = words(spec.user_code.map_or("", |span| sources.text(span)));
        let token = words(declarations.token_type.as_deref().unwrap_or_default());
        let is_own_type = |name: &str| {
            code.windows(2)
                .any(|pair| matches!(pair[0], "enum" | "struct") && pair[1] == name)
        };
        // A type from elsewhere may be an alias.
        let is_plain = token.first().is_some_and(|&name| {
            is_own_type(name)
                || name == "String"
                || token.len() == 1 && name.starts_with(char::is_lowercase)
        });
        Slips {
            defined: code.iter().map(|word| word.to_string()).collect(),
            has_glob: code.windows(2).any(|pair| pair == [":", "*"]),
            fields: declarations
                .fields
                .iter()
                .map(|field| field.name.clone())
                .collect(),
            may_wrap: !is_plain,
        }
    }

    /// Checks the names in an action, whose code is at `span`.
    pub fn check(&self, statements: &[syn::Stmt], span: Span) -> Result<(), Diagnostic> {
        let mut names = Names::default();
        statements
            .iter()
            .for_each(|statement| names.visit_stmt(statement));
        for ident in &names.used {
            let (name, bytes) = (ident.to_string(), ident.span().byte_range());
            let at = |error: Diagnostic| {
                Err(error.at(Span {
                    start: span.start + bytes.start,
                    end: span.start + bytes.end,
                    ..span
                }))
            };
            let is_known_here = !self.has_glob && !names.has_items && !self.defined.contains(&name);
            if names.bound.contains(&name) {
                continue;
            } else if METHODS.split(' ').any(|method| method == name) {
                return at(
                    Diagnostic::error(format!("`{name}` is a method of the scanner"))
                        .help(format!("write `self.{name}(..)`"))
                        .remedy(Remedy::Surround("self.", "")),
                );
            } else if let Some((_, help)) = FLEX.iter().find(|row| row.0 == name && is_known_here) {
                let is_method = help.contains(&format!("self.{name}("));
                let message = match is_method {
                    true => format!("`{name}` is a method of the scanner"),
                    false => format!("`{name}` belongs to flex"),
                };
                let remedy = match name.as_str() {
                    "BEGIN" => Some(Remedy::Write("self.yybegin".to_owned())),
                    "yyleng" => Some(Remedy::Write("self.yylength()".to_owned())),
                    "ECHO" => Some(Remedy::Write("print!(\"{}\", self.yytext())".to_owned())),
                    _ => is_method.then_some(Remedy::Surround("self.", "")),
                };
                return at(Diagnostic::error(message).help(*help).remedy(remedy));
            } else if self.fields.contains(&name) && is_known_here {
                return at(
                    Diagnostic::error(format!("`{name}` is a field of the scanner"))
                        .help(format!("write `self.{name}`"))
                        .remedy(Remedy::Surround("self.", "")),
                );
            }
        }
        Ok(())
    }

    /// Checks `value`, which an action gives as its token. It starts where `span` does.
    pub fn check_value(&self, value: &str, span: Span) -> Result<(), Diagnostic> {
        let (name, help) = match words(value)[..] {
            ["Err", "(", .., ")"] => ("Err", "to give an error, write `Err(..)?`"),
            ["None"] => ("None", "to give no token, write `return;` or nothing"),
            [name @ ("Ok" | "Some"), "(", .., ")"] => (name, "write the token alone"),
            _ => return Ok(()),
        };
        // The name may be that of a variant.
        if self.may_wrap || self.has_glob && self.defined.contains(name) {
            return Ok(());
        }
        let error = Diagnostic::error(format!(
            "the value of an action is the token itself, not `{name}`"
        ))
        .help(help);
        Err(error.at(Span {
            end: span.start + name.len(),
            ..span
        }))
    }
}

/// The plain names in some code.
#[derive(Default)]
struct Names {
    used: Vec<syn::Ident>,
    bound: HashSet<String>,
    /// Whether it has items or macros as statements, which may define names.
    has_items: bool,
}

impl Visit<'_> for Names {
    fn visit_expr_path(&mut self, path: &syn::ExprPath) {
        self.used.extend(path.path.get_ident().cloned());
    }

    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        self.bound.insert(pattern.ident.to_string());
        syn::visit::visit_pat_ident(self, pattern);
    }

    fn visit_item(&mut self, _: &syn::Item) {
        self.has_items = true;
    }

    fn visit_stmt_macro(&mut self, _: &syn::StmtMacro) {
        self.has_items = true;
    }
}
