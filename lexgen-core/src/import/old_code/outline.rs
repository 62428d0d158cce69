//! What the code outside the actions declares: macros, functions, variables and constants.

use std::collections::{HashMap, HashSet};

use super::expressions::expression;
use super::macros::{self, Conditions, Macro};
use super::syntax::Expr;
use super::words::{Word, bracketed_length, find, is_assignment, list, texts, words};
use crate::diagnostic::Span;
use crate::files::sources::Sources;

/// The words of a declaration that say nothing of its type.
const MODIFIERS: &str =
    "static const final private protected public volatile register inline extern synchronized";

/// How many names a constant may be defined through.
const LONGEST_CHAIN: usize = 8;

#[derive(Default)]
pub(in crate::import) struct Outline<'c> {
    pub macros: HashMap<&'c str, Macro<'c>>,
    functions: HashMap<&'c str, Vec<Function<'c>>>,
    pub variables: HashMap<&'c str, Variable<'c>>,
    /// The members of enums, and the variables that cannot change.
    constants: HashMap<&'c str, Option<Expr<'c>>>,
    /// The names that `typedef` gives to enums.
    enums: HashSet<&'c str>,
    conditions: Conditions<'c>,
    /// The names in Java's initialiser blocks, which may give variables other first values.
    initialised: Vec<&'c str>,
}

pub(in crate::import) struct Function<'c> {
    /// The type of its result.
    pub result: String,
    /// The last word of each parameter, which is its name if it has one.
    pub parameters: Vec<&'c str>,
    pub has_body: bool,
    /// Whether its body does more than to return a new object of its parameters.
    pub has_effects: bool,
    pub span: Span,
}

#[derive(Clone)]
pub(in crate::import) struct Variable<'c> {
    /// The words of its type, joined by spaces. It is empty if the type, the first value or the
    /// lifetime of the variable is not plain.
    pub type_: String,
    pub value: Option<Expr<'c>>,
    pub span: Span,
}

impl<'c> Outline<'c> {
    /// Reads `blocks`. Those of `in_yylex` stand at the start of that function.
    pub fn new(sources: &'c Sources, blocks: &[Span], in_yylex: &[Span]) -> Self {
        let mut outline = Outline::default();
        for (spans, is_local) in [(blocks, false), (in_yylex, true)] {
            for &span in spans {
                outline.read(sources.text(span), span, is_local);
            }
        }
        macros::follow_uses(&mut outline.macros);
        for name in &outline.initialised {
            if let Some(variable) = outline.variables.get_mut(name) {
                variable.type_.clear();
            }
        }
        outline
    }

    /// Whether the file has a macro of this name, or a function with its body.
    pub fn defines(&self, name: &str) -> bool {
        self.macros.contains_key(name) || self.overloads(name).iter().any(|own| own.has_body)
    }

    /// The functions of this name. A prototype counts as one.
    pub fn overloads(&self, name: &str) -> &[Function<'c>] {
        self.functions.get(name).map_or(&[], Vec::as_slice)
    }

    pub fn is_constant(&self, name: &str) -> bool {
        self.constants.contains_key(name)
    }

    /// The integer that `expr` stands for, through the file's constants and macros.
    pub fn value(&self, expr: &Expr<'c>) -> Option<i64> {
        self.evaluate(expr, LONGEST_CHAIN)
    }

    fn evaluate(&self, expr: &Expr<'c>, steps: usize) -> Option<i64> {
        let value = match expr {
            Expr::Integer(number) => *number,
            Expr::Prefix("-", inner) => -self.evaluate(inner, steps)?,
            Expr::Binary("<<", left, right) => match (&**left, &**right) {
                (Expr::Integer(left), Expr::Integer(right @ 0..31)) => left << right,
                _ => return None,
            },
            Expr::Name(name) => {
                let definition = match self.macros.get(name) {
                    Some(own) if own.is_ambiguous || own.parameters.is_some() => None,
                    Some(own) => expression(&own.body),
                    None => self.constants.get(name)?.clone(),
                };
                self.evaluate(&definition?, steps.checked_sub(1)?)?
            }
            _ => return None,
        };
        i32::try_from(value).ok().map(i64::from)
    }

    fn read(&mut self, code: &'c str, span: Span, is_local: bool) {
        let place = |word: &Word<'_>| Span {
            start: span.start + word.start,
            end: span.start + word.end(),
            ..span
        };
        let (directives, words): (Vec<Word<'c>>, Vec<Word<'c>>) =
            words(code).into_iter().partition(Word::is_directive);
        for directive in &directives {
            let (text, span) = (directive.text, place(directive));
            macros::follow(&mut self.macros, &mut self.conditions, text, span);
        }
        let mut rest = without_annotations(&words);
        while let Some(length) = declaration_length(rest) {
            let (declaration, span) = (&rest[..length], place(&rest[0]));
            let directives_before = |word: &Word<'_>| {
                directives.partition_point(|directive| directive.start < word.start)
            };
            let is_whole = directives_before(&rest[0]) == directives_before(&rest[length - 1]);
            match parameters_start(declaration) {
                _ if matches!(texts(declaration)[..], ["{", ..] | ["static", "{", ..]) => {
                    self.initialised.extend(texts(declaration));
                }
                Some(_) if is_local => {}
                Some(start) => self.function(declaration, start, span),
                None => self.declaration(declaration, span, is_local, is_whole),
            }
            rest = without_annotations(&rest[length..]);
        }
    }

    /// Notes the function whose parameters are at `start` in `words`.
    fn function(&mut self, words: &[Word<'c>], start: usize, span: Span) {
        let [result @ .., name] = &words[..start] else {
            return;
        };
        let Some(length) = bracketed_length(&words[start..]).filter(|_| !result.is_empty()) else {
            return;
        };
        let parameters = list(&words[start + 1..start + length - 1]);
        let last_words = parameters.iter().filter_map(|parameter| parameter.last());
        let parameters: Vec<&str> = last_words.map(|word| word.text).collect();
        let body = find(words, &["{"]).map(|at| &words[at..]);
        self.functions.entry(name.text).or_default().push(Function {
            result: type_name(result),
            has_body: body.is_some(),
            has_effects: body
                .is_some_and(|body| has_effects(body, name.text) || !passes_on(body, &parameters)),
            parameters,
            span,
        });
    }

    /// Notes the variables and constants of a declaration, which ends with its `;`. Their values
    /// are known only if it `is_whole`, with no line of the preprocessor inside.
    fn declaration(&mut self, words: &[Word<'c>], span: Span, is_local: bool, is_whole: bool) {
        let words = &words[..words.len() - 1];
        let has = |wanted: &str| find(words, &[wanted]).is_some();
        let mut declarators = list(words);
        let Some(first) = declarators.first_mut() else {
            return;
        };
        let head = &first[..find(first, &["=", "["]).unwrap_or(first.len())];
        let stars = head
            .iter()
            .rev()
            .skip(1)
            .take_while(|word| word.text == "*");
        let mut type_length = head.len().saturating_sub(1 + stars.count());
        if let Some(members) = find(head, &["{"]).filter(|_| has("enum")) {
            type_length = members + bracketed_length(&head[members..]).unwrap_or(2);
            self.enumerate(&head[members + 1..type_length - 1], is_whole);
        }
        let mut type_ = type_name(&head[..type_length]);
        *first = &first[type_length..];
        if has("enum") || self.enums.contains(type_.as_str()) {
            type_ = "int".to_owned();
        }
        // A local variable starts again at each call.
        let is_lasting = !is_local || has("static");
        for declarator in declarators.into_iter().filter(|_| !type_.is_empty()) {
            let Some(name) = declarator.iter().find(|word| word.is_name()) else {
                continue;
            };
            let (value, is_plain) = match texts(declarator)[..] {
                [_] => (None, true),
                [_, "=", ..] => (
                    expression(&declarator[2..]),
                    expression(&declarator[2..]).is_some(),
                ),
                _ => (None, false),
            };
            let is_object = matches!(value, Some(Expr::New(..)));
            if has("typedef") {
                self.enums
                    .extend(Some(name.text).filter(|_| has("enum") && is_plain));
            } else if (has("const") || has("final")) && is_plain && !is_object {
                let is_signed = |word| matches!(word, "int" | "long" | "short" | "byte" | "signed");
                let is_known = is_whole && type_.split(' ').all(is_signed);
                self.constant(name.text, value.filter(|_| is_known));
            } else if !has("extern") {
                let type_ = if is_plain && is_lasting && is_whole {
                    type_.clone()
                } else {
                    String::new()
                };
                let start = span.start + name.start - words[0].start;
                let span = Span {
                    start,
                    end: start + name.text.len(),
                    ..span
                };
                self.variable(name.text, Variable { type_, value, span });
            }
        }
    }

    /// Notes the members of an enum, which count on from the last value.
    fn enumerate(&mut self, members: &[Word<'c>], is_whole: bool) {
        let mut next = Some(0);
        for member in list(members)
            .into_iter()
            .filter(|member| !member.is_empty())
        {
            if let Some(value) = member.get(2..) {
                next = expression(value).and_then(|value| self.value(&value));
            }
            self.constant(member[0].text, next.filter(|_| is_whole).map(Expr::Integer));
            next = next.map(|value| value + 1);
        }
    }

    /// Of two declarations that differ, as under `#if` and `#else`, neither is trusted.
    fn constant(&mut self, name: &'c str, value: Option<Expr<'c>>) {
        let known = self.constants.entry(name).or_insert(value.clone());
        if *known != value {
            *known = None;
        }
    }

    fn variable(&mut self, name: &'c str, variable: Variable<'c>) {
        let known = self.variables.entry(name).or_insert(variable.clone());
        if (&known.type_, &known.value) != (&variable.type_, &variable.value) {
            known.type_.clear();
        }
    }
}

/// `words` without the `@Override` and the like at their start.
fn without_annotations<'w, 'c>(mut words: &'w [Word<'c>]) -> &'w [Word<'c>] {
    while let [Word { text: "@", .. }, _, rest @ ..] = words {
        let has_arguments = rest.first().is_some_and(|word| word.text == "(");
        let length = has_arguments.then(|| bracketed_length(rest)).flatten();
        words = &rest[length.unwrap_or(0)..];
    }
    words
}

/// Where the parameters start, if `words` start with the head of a function.
fn parameters_start(words: &[Word<'_>]) -> Option<usize> {
    find(words, &["(", "=", ";", "{"]).filter(|&at| words[at].text == "(")
}

/// The number of words in the first declaration.
fn declaration_length(words: &[Word<'_>]) -> Option<usize> {
    let end = find(words, &[";", "{", "="])?;
    let has_members = |word: &Word<'_>| matches!(word.text, "enum" | "struct" | "union");
    let is_function = parameters_start(words).is_some();
    // In old C the types of the parameters stand before the body: `f(a, b) int a; int b; {`.
    let is_old_c = parameters_start(words).is_some_and(|start| {
        let after = start + bracketed_length(&words[start..]).unwrap_or(0);
        words[end].text == ";" && after + 1 < end && words[end - 1].text != ")"
    });
    let has_body = words[end].text == "{" && (is_function || !words[..end].iter().any(has_members));
    if is_old_c || has_body {
        let body = find(words, &["{"])?;
        return Some(body + bracketed_length(&words[body..])?);
    }
    Some(find(words, &[";"])? + 1)
}

fn type_name(words: &[Word<'_>]) -> String {
    let mut words = texts(words);
    words.retain(|word| !MODIFIERS.split(' ').any(|modifier| modifier == *word));
    words.join(" ")
}

/// Whether the `body` of the function `name` does more than `{ return new Symbol(type, yyline); }`.
fn has_effects(body: &[Word<'_>], name: &str) -> bool {
    let is_maker = |callee: &str| {
        callee.starts_with(char::is_uppercase)
            || matches!(callee, "return" | "newSymbol" | "yytext" | "yylength")
            || callee == name
    };
    let calls_other =
        |pair: &[Word<'_>]| pair[0].is_name() && pair[1].text == "(" && !is_maker(pair[0].text);
    let is_one_return = body.get(1).is_some_and(|word| word.text == "return")
        && body.iter().filter(|word| word.text == ";").count() == 1;
    !is_one_return
        || body.iter().any(|word| is_assignment(word.text))
        || body.windows(2).any(calls_other)
}

/// Whether `body` has its `parameters` only as whole arguments of its outermost call.
fn passes_on(body: &[Word<'_>], parameters: &[&str]) -> bool {
    let mut depth = 0;
    texts(body).windows(3).all(|near| {
        depth += i32::from(near[0] == "(") - i32::from(near[0] == ")");
        let is_argument = depth == 1 && matches!(near, ["(" | ",", _, "," | ")"]);
        near[1] != "?" && (is_argument || !parameters.contains(&near[1]))
    })
}
