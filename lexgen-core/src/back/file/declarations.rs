//! From the directives of a spec to the scanner's type: its name, token and error types, fields,
//! constructor, methods and lexical states.

use syn::parse::Parse;

use super::checker::{Binding, Checker};
use super::layout::first_section;
use super::target::Target;
use crate::diagnostic::{Diagnostic, Span, shorten};
use crate::files::sources::Sources;
use crate::front::spec::Spec;
use crate::syntax::code::{tokens, words};

/// What the directives say, as pieces of Rust that have been checked.
pub(super) struct Declarations {
    pub class: String,
    /// The first section, up to its last item.
    pub user_code: String,
    /// The comments after that item.
    pub last_comments: String,
    pub places: Places,
    /// With a space after it, unless it is empty.
    pub visibility: &'static str,
    pub token_type: Option<String>,
    pub error_type: Option<String>,
    pub function: Option<String>,
    pub fields: Vec<Binding>,
    pub arguments: Vec<Binding>,
    pub init: String,
    pub methods: String,
    pub states: Vec<String>,
    /// Whether a token, error, field or argument has the lifetime of the input.
    pub borrows: bool,
    /// Whether the scanner can be moved from one buffer to another. It can unless it borrows, has
    /// a destructor, or gives itself other input.
    pub can_stream: bool,
    /// Whether some code of the spec calls `yyemit`.
    pub emits: bool,
    /// Whether some code of the spec calls `yybump_exact` or `yybump_until`.
    pub bumps: bool,
    /// Whether some code of the spec calls `yyset_start`.
    pub moves_starts: bool,
    /// The functions that the code of the spec defines, among those that start with `yy`.
    own_functions: Vec<String>,
}

/// Comments for the ends of generated lines, which name the place of a directive in the spec.
pub(super) struct Places {
    pub token: String,
    pub error: String,
    pub arguments: String,
}

impl Declarations {
    pub fn new(
        spec: &Spec,
        sources: &Sources,
        target: Target,
        errors: &mut Vec<Diagnostic>,
    ) -> Declarations {
        let options = &spec.options;
        errors.extend(unusable_directives(spec, sources, target));
        let mut checker = Checker { sources, errors };
        let first = spec.user_code.and_then(|span| {
            let file = checker.parse(span, "the user code", syn::File::parse)?;
            Some((file, span))
        });
        let token_type = options.token_type.map(|span| checker.type_(span));
        let token_type = token_type.or(options.integer.then(|| "i32".to_owned()));
        let error_type = options.error_type.map(|span| checker.type_(span));
        let mut fields = checker.bindings(&options.fields, "%field", "name: Type = value");
        let arguments = checker.bindings(&options.arguments, "%ctorarg", "name: Type");
        let init = checker.init(&options.init);
        let methods = checker.methods(&options.methods);
        keep_unused_arguments(&arguments, &init, &mut fields);
        let class = match options.class {
            Some(span) => checker.name(span, "the scanner"),
            None => "Scanner".to_owned(),
        };

        let item_types = || token_type.iter().chain(&error_type);
        let bound_types = fields.iter().chain(&arguments).map(|bound| &bound.type_);
        let mut all_types = item_types().chain(bound_types);
        let borrows = all_types.any(|type_| words(type_).contains(&"'s"));
        let user_words = words(spec.user_code.map_or("", |span| sources.text(span)));
        let has_drop = user_words
            .windows(3)
            .any(|words| words == ["Drop", "for", &class]);

        // The scanner is an `Iterator` of these types, so it cannot be more visible than they are.
        let items = first.as_ref().map_or(&[][..], |(file, _)| &file.items);
        let is_private = |type_: &String| items.iter().any(|item| is_private_part(item, type_));
        let visibility = match (item_types().any(is_private), options.public) {
            (true, _) => "",
            (false, true) => "pub ",
            (false, false) => "pub(crate) ",
        };

        let emit = find_word(spec, sources, "yyemit");
        if let Some(span) = emit.filter(|_| target.no_std) {
            let error = Diagnostic::error("`yyemit` needs an allocator, to keep the tokens");
            checker.errors.push(error.at(span).help(WITHOUT_STD));
        }
        let function = options.function.map(|span| checker.name(span, "a method"));
        let states = spec.grammar.states.iter().map(|state| match state.span {
            Some(span) => checker.name(span, "a state"),
            None => state.name.clone(),
        });
        let first = first.map(|(file, span)| first_section(&file, span, sources));
        let (user_code, last_comments) = first.unwrap_or_default();
        let place = |span: Option<Span>| match span {
            Some(span) => format!(" // {}", sources.place(span)),
            None => String::new(),
        };
        let own_functions = own_functions(spec, sources);
        let calls = |name: &str| {
            find_word(spec, sources, name).is_some() && !own_functions.iter().any(|own| own == name)
        };
        Declarations {
            class,
            user_code,
            last_comments,
            places: Places {
                token: place(options.token_type),
                error: place(options.error_type),
                arguments: place(options.arguments.first().copied()),
            },
            visibility,
            token_type,
            error_type,
            function: function.filter(|name| name != "next"),
            fields,
            arguments,
            init,
            methods,
            states: states.collect(),
            borrows,
            can_stream: !borrows && !has_drop && !calls("yyreset"),
            emits: emit.is_some(),
            bumps: ["yybump_exact", "yybump_until"]
                .iter()
                .any(|name| find_word(spec, sources, name).is_some()),
            moves_starts: calls("yyset_start"),
            own_functions,
        }
    }

    /// Whether the spec has a function of this name, which starts with `yy`. A port may have made
    /// its own `yyless`.
    pub fn defines(&self, name: &str) -> bool {
        self.own_functions.iter().any(|own| own == name)
    }

    /// The arguments of the constructor that `%init` uses.
    pub fn init_arguments(&self) -> Vec<&Binding> {
        let is_used = |argument: &&Binding| mentions(&self.init, &argument.name);
        self.arguments.iter().filter(is_used).collect()
    }
}

const WITHOUT_STD: &str = "remove this, or `--no-std`";

/// An error for each directive that has no meaning in Rust, or on this target.
fn unusable_directives(spec: &Spec, sources: &Sources, target: Target) -> Vec<Diagnostic> {
    let options = &spec.options;
    let mut errors = Vec::new();
    for &(span, advice) in &options.java {
        let directive = shorten(sources.text(span));
        let error = Diagnostic::error(format!("`{directive}` has a meaning only in Java"));
        errors.push(error.at(span).help(advice));
    }
    let program = options.standalone.or(options.debug);
    if let Some(span) = program.filter(|_| target.no_std) {
        let error = Diagnostic::error("a runnable program needs the standard library");
        errors.push(error.at(span).help(WITHOUT_STD));
    }
    errors
}

/// Makes a field of each argument that neither `init` nor the value of a field uses.
fn keep_unused_arguments(arguments: &[Binding], init: &str, fields: &mut Vec<Binding>) {
    for argument in arguments {
        let name = &argument.name;
        let mut values = fields.iter().flat_map(|field| &field.value);
        if mentions(init, name) || values.any(|value| mentions(value, name)) {
            continue;
        }
        match fields.iter_mut().find(|field| field.name == *name) {
            Some(field) => _ = field.value.get_or_insert(name.clone()),
            None => fields.push(Binding {
                value: Some(name.clone()),
                ..argument.clone()
            }),
        }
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

/// The names of the functions in the code of a spec that start with `yy`.
fn own_functions(spec: &Spec, sources: &Sources) -> Vec<String> {
    let mut names = Vec::new();
    for code in spec.all_code() {
        let words = words(sources.text(code));
        let defined = words.windows(2).filter(|pair| pair[0] == "fn");
        names.extend(defined.map(|pair| pair[1].to_owned()));
    }
    names.retain(|name| name.starts_with("yy"));
    names
}

/// Whether `code` uses the variable `name`. It does in `1..name`, but not in `self.name`.
fn mentions(code: &str, name: &str) -> bool {
    let words = words(code);
    let is_field = |index: usize| matches!(words[..index], [.., before, "."] if before != ".");
    (0..words.len()).any(|index| words[index] == name && !is_field(index))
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
