//! The scanner's type: its name, token and error types, fields, constructor, methods and lexical states.

use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;

use super::Target;
use super::layout::{first_section, placed};
use super::rust::{looks_like_java, parse};
use super::template::Template;
use crate::diagnostic::{Diagnostic, Span, shorten};
use crate::files::sources::Sources;
use crate::front::spec::Spec;
use crate::syntax::code::{Kind, tokens, unnested, words};

pub(super) struct Declarations {
    pub class: String,
    /// The first section, and the comments that end it.
    user_code: (String, String),
    /// The comments for the lines with `%type`, `%error` and the first `%ctorarg`.
    places: [String; 3],
    visibility: &'static str,
    pub token_type: Option<String>,
    error_type: Option<String>,
    function: Option<String>,
    fields: Vec<Binding>,
    arguments: Vec<Binding>,
    init: String,
    methods: String,
    states: Vec<String>,
    /// Whether the scanner can be moved from one buffer to another: nothing that outlives an action borrows from the
    /// input, and it has no destructor.
    pub can_stream: bool,
    /// Whether it cannot, and the names `from_reader` and `stream` are free to say why.
    pub explains_no_stream: bool,
    pub emits: bool,
    /// Whether a token, error, field or argument has the lifetime of the input.
    borrows: bool,
    has_ends: bool,
}

/// `pub name: Type = value`.
#[derive(Clone)]
struct Binding {
    visibility: String,
    name: String,
    type_: String,
    value: Option<String>,
    place: String,
}

struct Checker<'a> {
    sources: &'a Sources,
    errors: &'a mut Vec<Diagnostic>,
}

impl Checker<'_> {
    fn parse<T>(
        &mut self,
        span: Span,
        what: &str,
        parser: impl FnOnce(ParseStream<'_>) -> syn::Result<T>,
    ) -> Option<T> {
        parse(self.sources, span, what, parser)
            .map_err(|error| self.errors.push(error))
            .ok()
    }

    fn name(&mut self, span: Span, what: &str) -> String {
        let name = self.sources.text(span);
        if syn::parse_str::<syn::Ident>(name).is_err() || name == "yy" {
            self.errors.push(
                Diagnostic::error(format!(
                    "`{}` cannot be the name of {what} in Rust",
                    shorten(name)
                ))
                .at(span),
            );
        }
        name.to_owned()
    }

    fn type_(&mut self, span: Span, what: &str) -> String {
        self.parse(span, what, syn::Type::parse);
        with_input_lifetime(self.sources.text(span))
    }

    fn binding(&mut self, span: Span, directive: &str, example: &str) -> Option<Binding> {
        let code = self.sources.text(span);
        let parser = |input: ParseStream<'_>| {
            let (visibility, name) = (
                input.parse::<syn::Visibility>()?,
                input.parse::<syn::Ident>()?,
            );
            input.parse::<syn::Token![:]>()?;
            let type_ = with_input_lifetime(&code[input.parse::<syn::Type>()?.span().byte_range()]);
            let has_value =
                directive == "%field" && input.parse::<Option<syn::Token![=]>>()?.is_some();
            let value = has_value
                .then(|| input.parse::<syn::Expr>())
                .transpose()?
                .map(|value| code[value.span().byte_range()].to_owned());
            input.parse::<Option<syn::Token![;]>>()?;
            let visibility = if matches!(visibility, syn::Visibility::Inherited) {
                "pub(crate)"
            } else {
                &code[visibility.span().byte_range()]
            };
            Ok(Binding {
                visibility: visibility.to_owned(),
                name: name.to_string(),
                type_,
                value,
                place: self.sources.place(span),
            })
        };
        let parsed = parse(self.sources, span, &format!("this `{directive}`"), parser);
        parsed
            .map_err(|error| {
                self.errors
                    .push(error.help(format!("write `{directive} {example}`")))
            })
            .ok()
    }

    /// The blocks as one text.
    fn blocks(&mut self, spans: &[Span], levels: usize, check: impl Fn(&mut Self, Span)) -> String {
        let block = |&span: &Span| {
            check(self, span);
            placed(
                &unnested(self.sources.text(span)),
                span,
                self.sources,
                levels,
            )
        };
        spans.iter().map(block).collect::<Vec<_>>().join("\n\n")
    }
}

impl Declarations {
    pub fn new(
        spec: &Spec,
        sources: &Sources,
        target: Target,
        errors: &mut Vec<Diagnostic>,
    ) -> Declarations {
        let options = &spec.options;
        for &(span, advice) in &options.java {
            errors.push(
                Diagnostic::error(format!(
                    "`{}` has a meaning only in Java",
                    shorten(sources.text(span))
                ))
                .at(span)
                .help(advice),
            );
        }
        if let Some(span) = options
            .standalone
            .or(options.debug)
            .filter(|_| target.no_std)
        {
            errors.push(
                Diagnostic::error("a runnable program needs the standard library")
                    .at(span)
                    .help("remove this, or `--no-std`"),
            );
        }
        let mut checker = Checker { sources, errors };
        let file = spec
            .user_code
            .and_then(|span| checker.parse(span, "the user code", syn::File::parse));
        let token_type = options
            .token_type
            .map(|span| checker.type_(span, "this type"))
            .or(options.integer.then(|| "i32".to_owned()));
        let error_type = options
            .error_type
            .map(|span| checker.type_(span, "this type"));
        let mut fields: Vec<Binding> = options
            .fields
            .iter()
            .filter_map(|&span| checker.binding(span, "%field", "name: Type = value"))
            .collect();
        let arguments: Vec<Binding> = options
            .arguments
            .iter()
            .filter_map(|&span| checker.binding(span, "%ctorarg", "name: Type"))
            .collect();
        let init = checker.blocks(&options.init, 2, |checker, span| {
            _ = checker.parse(span, "this `%init` code", syn::Block::parse_within)
        });
        let methods = checker.blocks(&options.methods, 1, check_methods);

        for argument in &arguments {
            let used = mentions(&init, &argument.name)
                || fields
                    .iter()
                    .flat_map(|field| &field.value)
                    .any(|value| mentions(value, &argument.name));
            match fields.iter_mut().find(|field| field.name == argument.name) {
                Some(field) if !used => _ = field.value.get_or_insert(argument.name.clone()),
                None if !used => fields.push(Binding {
                    value: Some(argument.name.clone()),
                    ..argument.clone()
                }),
                _ => {}
            }
        }
        let types = token_type.iter().chain(&error_type).chain(
            fields
                .iter()
                .chain(&arguments)
                .map(|binding| &binding.type_),
        );
        let is_private = |type_: &String| {
            file.iter()
                .flat_map(|file| &file.items)
                .any(|item| is_private_part(item, type_))
        };
        let class = options.class.map_or("Scanner".to_owned(), |span| {
            checker.name(span, "the scanner")
        });
        let user_code = words(spec.user_code.map_or("", |span| sources.text(span)));
        let has_drop = user_code
            .windows(3)
            .any(|words| words == ["Drop", "for", &class]);
        let borrows: bool = { types }.any(|type_| words(type_).contains(&"'s"));
        let can_stream: bool = !has_drop && !borrows;
        let emit: Option<Span> = find_word(spec, sources, "yyemit");
        if let Some(span) = emit.filter(|_| target.no_std) {
            let error =
                Diagnostic::error("`yyemit` needs an allocator, to keep the tokens").at(span);
            checker
                .errors
                .push(error.help("remove this, or `--no-std`"));
        }
        Declarations {
            user_code: file
                .as_ref()
                .zip(spec.user_code)
                .map(|(file, span)| first_section(file, span, sources))
                .unwrap_or_default(),
            places: [
                options.token_type,
                options.error_type,
                options.arguments.first().copied(),
            ]
            .map(|span| span.map_or(String::new(), |span| format!(" // {}", sources.place(span)))),
            explains_no_stream: !can_stream && !target.no_std,
            borrows,
            has_ends: !options.eof.is_empty() || !spec.end_rules.is_empty(),
            emits: emit.is_some(),
            class,
            // A trait implementation cannot be more visible than the types in it.
            visibility: match (
                token_type.iter().chain(&error_type).any(is_private),
                options.public,
            ) {
                (true, _) => "",
                (false, true) => "pub ",
                (false, false) => "pub(crate) ",
            },
            function: options
                .function
                .map(|span| checker.name(span, "a method"))
                .filter(|name| name != "next"),
            states: spec
                .grammar
                .states
                .iter()
                .map(|state| {
                    state
                        .span
                        .map_or(state.name.clone(), |span| checker.name(span, "a state"))
                })
                .collect(),
            can_stream,
            token_type,
            error_type,
            fields,
            arguments,
            init,
            methods,
        }
    }

    pub fn field_names(&self) -> Vec<String> {
        self.fields.iter().map(|field| field.name.clone()).collect()
    }

    pub fn fill(&self, template: &mut Template) {
        template
            .set("Class", &self.class)
            .set("pub", self.visibility)
            .set("Token", self.token_type.as_deref().unwrap_or("()"));
        template.flag(
            "has_tokens",
            self.token_type
                .as_ref()
                .is_some_and(|type_| words(type_) != ["(", ")"]),
        );
        template
            .flag("emits", self.emits)
            .flag("no_stream", self.explains_no_stream);
        template.flag("own_error", self.error_type.is_some());
        template.set(
            "Error",
            self.error_type.as_deref().unwrap_or("yy::ScanError"),
        );
        template.set(
            "ActionError",
            if self.error_type.is_some() {
                "YyError<'s>"
            } else {
                "yy::cause::Cause"
            },
        );
        template
            .flag("function", self.function.is_some())
            .set("function", self.function.as_deref().unwrap_or_default());
        template
            .flag("init", !self.init.is_empty())
            .set("init", &self.init)
            .set("mut", if self.init.is_empty() { "" } else { "mut " });
        template
            .flag("methods", !self.methods.is_empty())
            .set("methods", &self.methods);

        let lines = |line: &dyn Fn(&Binding) -> String| {
            self.fields.iter().map(line).collect::<Vec<_>>().join("\n")
        };
        template.set(
            "fields",
            lines(&|f| {
                format!(
                    "    {} {}: {}, // {}",
                    f.visibility, f.name, f.type_, f.place
                )
            }),
        );
        let default = "yy::Default::default()";
        template.set(
            "field_values",
            lines(&|f| {
                format!(
                    "            {}: {}, // {}",
                    f.name,
                    f.value.as_deref().unwrap_or(default),
                    f.place
                )
            }),
        );
        let own = [
            (true, "yy_cursor"),
            (true, "yy_origin"),
            (self.has_ends, "yy_ended"),
            (self.emits, "yy_emitted"),
        ];
        let names = own
            .into_iter()
            .filter(|own| own.0)
            .map(|own| own.1)
            .chain(self.fields.iter().map(|field| field.name.as_str()));
        template.set("field_names", names.collect::<Vec<&str>>().join(", "));

        let [token_place, error_place, argument_place] = &self.places;
        template
            .set("token_place", token_place)
            .set("error_place", error_place)
            .set("argument_place", argument_place);
        template
            .set("user_code", &self.user_code.0)
            .set("user_comments", &self.user_code.1);
        template.set(
            "lifetimes",
            if self.borrows {
                "['s], 's"
            } else {
                "[], 'static"
            },
        );
        let list = |bindings: &[Binding], text: &dyn Fn(&Binding) -> String| {
            bindings.iter().map(text).collect::<Vec<_>>().join(", ")
        };
        template.set(
            "argument_types",
            list(&self.arguments, &|argument| argument.type_.clone()),
        );
        template.set(
            "field_types",
            list(&self.fields, &|field| {
                format!("{}: {}", field.name, field.type_)
            }),
        );

        let declared = |argument: &Binding| format!(", {}: {}", argument.name, argument.type_);
        let passed = |argument: &Binding| format!(", {}", argument.name);
        let parameters: String = self.arguments.iter().map(declared).collect();
        template
            .set("only_parameters", parameters.trim_start_matches(", "))
            .set("parameters", parameters);
        template.set(
            "default_arguments",
            format!(", {default}").repeat(self.arguments.len()),
        );
        let for_init = self
            .arguments
            .iter()
            .filter(|argument| mentions(&self.init, &argument.name));
        template.set(
            "init_parameters",
            for_init.clone().map(declared).collect::<String>(),
        );
        template.set(
            "init_arguments",
            for_init
                .map(passed)
                .collect::<String>()
                .trim_start_matches(", "),
        );

        let states = |line: &dyn Fn(&String) -> String, between: &str| {
            self.states
                .iter()
                .map(line)
                .collect::<Vec<_>>()
                .join(between)
        };
        template.set(
            "state_variants",
            states(
                &|name| format!("            /// `{name}`.\n            {name},"),
                "\n",
            ),
        );
        template.set(
            "state_list",
            states(&|name| format!("LexicalState::{name}"), ", "),
        );
        template.set("state_constants", states(&|name| {
            format!("        /// The lexical state `{name}`.\n        pub const {name}: LexicalState = LexicalState::{name};")
        }, "\n"));
    }
}

fn check_methods(checker: &mut Checker<'_>, span: Span) {
    let items = |input: ParseStream<'_>| {
        while !input.is_empty() {
            input.parse::<syn::ImplItem>()?;
        }
        Ok(())
    };
    if checker.parse(span, "this `%{ .. %}` code", items).is_none()
        && !looks_like_java(checker.sources.text(span))
    {
        let error = checker.errors.pop().map(|error| {
            error.help("the block holds methods; a field is written `%field name: Type = value`")
        });
        checker.errors.extend(error);
    }
}

/// The first place in the code of a spec that has `word`.
fn find_word(spec: &Spec, sources: &Sources, word: &str) -> Option<Span> {
    spec.all_code().find_map(|code| {
        let found = tokens(sources.text(code)).find(|token| token.text == word)?;
        Some(Span {
            start: code.start + found.range.start,
            end: code.start + found.range.end,
            ..code
        })
    })
}

/// Whether `code` uses the variable `name`.
fn mentions(code: &str, name: &str) -> bool {
    let words = words(code);
    (0..words.len()).any(|index| {
        words[index] == name && !matches!(words[..index], [.., before, "."] if before != ".")
    })
}

/// Whether `item` is a private type that `type_` names.
fn is_private_part(item: &syn::Item, type_: &str) -> bool {
    let (visibility, name) = match item {
        syn::Item::Enum(item) => (&item.vis, &item.ident),
        syn::Item::Struct(item) => (&item.vis, &item.ident),
        _ => return false,
    };
    matches!(visibility, syn::Visibility::Inherited) && words(type_).iter().any(|word| name == word)
}

/// A type with `'s` for each lifetime that it leaves out.
fn with_input_lifetime(type_: &str) -> String {
    let tokens: Vec<_> = tokens(type_).collect();
    let mut text = type_.to_owned();
    // The references in a function type have lifetimes of their own. It ends with the list that it is a member of.
    let (mut depth, mut function_depth): (isize, Option<isize>) = (0, None);
    let mut outside_functions: Vec<usize> = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        match token.text {
            "fn" | "Fn" | "FnMut" | "FnOnce" => _ = function_depth.get_or_insert(depth),
            "(" | "[" | "<" => depth += 1,
            ">" if index > 0 && tokens[index - 1].text == "-" => {}
            ")" | "]" | ">" => depth -= 1,
            _ => {}
        }
        function_depth
            .take_if(|own| depth < *own || depth == *own && matches!(token.text, "," | ";"));
        outside_functions.extend(function_depth.is_none().then_some(index));
    }
    for (index, token) in outside_functions
        .into_iter()
        .rev()
        .map(|index| (index, &tokens[index]))
    {
        if token.text == "'_" {
            text.replace_range(token.range.clone(), "'s");
        } else if token.text == "&"
            && tokens
                .get(index + 1)
                .is_some_and(|next| next.kind != Kind::Lifetime)
        {
            text.insert_str(token.range.end, "'s ");
        }
    }
    text
}
