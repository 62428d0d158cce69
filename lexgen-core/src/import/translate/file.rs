//! What the translation of any action has to know of the whole old file.

use std::collections::HashSet;

use super::items::Field;
use super::value::{Type, Value};
use crate::diagnostic::Span;
use crate::files::sources::Sources;
use crate::front::flex::syntax::Options;
use crate::import::names;
use crate::import::old_code::outline::{Outline, Variable};
use crate::import::old_code::syntax::Expr;
use crate::import::old_code::words::{texts, words, words_of_macro};
use crate::model::grammar::{Grammar, Move, Rule};

/// The names of the current lexical state.
pub(super) const CURRENT_STATE: [&str; 4] = ["YY_START", "YYSTATE", "yystate", "zzLexicalState"];

/// The code of a flex or JFlex file, by its parts.
pub(in crate::import) struct OldCode<'t> {
    pub sources: &'t Sources,
    pub grammar: &'t Grammar,
    /// The options of a flex file.
    pub options: Options,
    /// The names of the directives of a JFlex file.
    pub directives: Vec<&'t str>,
    /// The code that declares things.
    pub blocks: Vec<Span>,
    /// The code at the start of `yylex`.
    pub in_yylex: Vec<Span>,
    /// Each action, with the rules that share it.
    pub actions: Vec<(Span, &'t [Rule])>,
}

pub(super) struct File<'t> {
    pub sources: &'t Sources,
    pub grammar: &'t Grammar,
    pub outline: Outline<'t>,
    pub is_text: bool,
    /// The new name of each lexical state.
    pub states: Vec<String>,
    /// By their old names, in the order of the file.
    pub fields: Vec<(&'t str, Field)>,
    /// The lexical states in which a match may be added to earlier text.
    pub extended_states: HashSet<usize>,
    /// Whether the code works with JFlex's offsets into its buffer. They become offsets in bytes,
    /// and so all other lengths and offsets are in bytes too.
    pub has_offsets: bool,
    /// The names of the directives of a JFlex file.
    pub directives: Vec<&'t str>,
    /// What `%option prefix` has put in the place of `yy`.
    prefix: &'t str,
}

impl<'t> File<'t> {
    pub fn new(old: &OldCode<'t>, is_text: bool) -> Self {
        let OldCode {
            sources, grammar, ..
        } = *old;
        let actions = old.actions.iter().map(|(span, _)| span);
        let all_code = old.blocks.iter().chain(&old.in_yylex).chain(actions);
        let all_words = all_code.flat_map(|&span| words_of_macro(sources.text(span)));
        let all_words: Vec<&str> = all_words.map(|word| word.text).collect();
        let mut file = File {
            sources,
            grammar,
            outline: Outline::new(sources, &old.blocks, &old.in_yylex),
            is_text,
            states: names::states(grammar),
            fields: Vec::new(),
            extended_states: extended_states(old),
            has_offsets: all_words
                .iter()
                .any(|word| matches!(*word, "zzStartRead" | "zzMarkedPos")),
            directives: old.directives.clone(),
            prefix: old.options.prefix.map_or("yy", |span| sources.text(span)),
        };
        // Unless flex counts the lines, `yylineno` is a variable like any other.
        let counts_lines = old.options.counts_lines || old.options.lex;
        let counts_itself = all_words
            .windows(2)
            .any(|pair| matches!(pair, ["yylineno", "++" | "+="] | ["++", "yylineno"]));
        if let Some(&(span, _)) = old
            .actions
            .first()
            .filter(|_| counts_itself && !counts_lines)
        {
            let (type_, value) = ("int".to_owned(), Some(Expr::Integer(1)));
            let variable = Variable { type_, value, span };
            file.outline.variables.entry("yylineno").or_insert(variable);
        }
        file.fields = file.variables_as_fields(&all_words);
        file
    }

    pub fn is_flex(&self) -> bool {
        self.grammar.is_flex()
    }

    /// `span` for the message of a `todo!`.
    pub fn place(&self, span: Span) -> String {
        self.sources.place(span).replace(['{', '}'], "")
    }

    /// A name for a local variable, which cannot be that of a state.
    pub fn local_name(&self, name: &str) -> String {
        names::fresh(name.to_owned(), &mut self.states.iter().cloned().collect())
    }

    /// The new name of the lexical state `name`.
    pub fn state(&self, name: &str) -> Option<&str> {
        Some(&self.states[self.grammar.find_state(name)?])
    }

    pub fn field(&self, name: &str) -> Option<&Field> {
        let found = self.fields.iter().find(|(old, _)| *old == name);
        found.map(|(_, field)| field)
    }

    /// `yytext` for `conftext` and `yyleng` for `confleng`, under that prefix.
    pub fn unprefixed<'n>(&self, name: &'n str) -> &'n str {
        match name.strip_prefix(self.prefix) {
            Some("text") => "yytext",
            Some("leng") => "yyleng",
            _ => name,
        }
    }

    fn variables_as_fields(&self, all_words: &[&str]) -> Vec<(&'t str, Field)> {
        let holding_states = self.variables_for_states(all_words);
        let may_be_absent = |name: &str| {
            all_words
                .windows(4)
                .any(|words| words == [name, "=", "-", "1"])
        };
        let mut variables: Vec<_> = self.outline.variables.iter().collect();
        variables.sort_by_key(|(_, variable)| variable.span);
        variables.retain(|(name, _)| !self.outline.macros.contains_key(*name) && !is_yylval(name));
        let mut used = HashSet::new();
        let field = |(&old, variable): (&&'t str, &Variable<'t>)| {
            let type_ = match Type::declared(&variable.type_)? {
                Type::Integer if holding_states.contains(old) && may_be_absent(old) => {
                    Type::MaybeState
                }
                type_ if type_.is_integer() && holding_states.contains(old) => Type::State,
                Type::String if !self.is_text => return None,
                type_ => type_,
            };
            let value = match &variable.value {
                Some(value) => self.first_value(value, type_)?,
                None => self
                    .first_value(&Expr::Integer(0), type_)
                    .unwrap_or_default(),
            };
            let is_default = matches!(&*value, "" | "0" | "0.0" | "false" | "YYINITIAL" | "None");
            let (name, value) = (names::field(old, &mut used), (!is_default).then_some(value));
            Some((old, Field { name, type_, value }))
        };
        variables.into_iter().filter_map(field).collect()
    }

    /// The names in `BEGIN(name)`, `name = YY_START` and the like.
    fn variables_for_states<'w>(&self, all_words: &[&'w str]) -> HashSet<&'w str> {
        let is_state = |word: &str| CURRENT_STATE.contains(&word) || self.state(word).is_some();
        let name = |window: &[&'w str]| match *window {
            ["BEGIN" | "yybegin" | "yy_push_state", "(", name] | ["BEGIN", name, _] => Some(name),
            [name, "=", value] if is_state(value) => Some(name),
            _ => None,
        };
        all_words.windows(3).filter_map(name).collect()
    }

    /// The code for the first value of a field, which is empty for an empty `String`.
    fn first_value(&self, expr: &Expr<'t>, type_: Type) -> Option<String> {
        let value = match (expr, type_) {
            (Expr::New(_, capacity), Type::String)
                if matches!(capacity[..], [] | [Expr::Integer(_)]) =>
            {
                return Some(String::new());
            }
            (Expr::Text(text), Type::String) => Value::new(format!("{text:?}"), Type::Text),
            (Expr::Float(number), _) => Value::new(format!("{number:?}"), Type::Float),
            (Expr::Name(name), Type::State | Type::MaybeState) => {
                Value::new(self.state(name)?, Type::State)
            }
            _ => Value::integer(self.outline.value(expr).or(truth(expr).map(i64::from))?),
        };
        Some(value.to(type_).ok()?.code)
    }
}

/// The meaning of `true` and the like.
pub(super) fn truth(expr: &Expr<'_>) -> Option<bool> {
    match expr {
        Expr::Name("true" | "TRUE") => Some(true),
        Expr::Name("false" | "FALSE") => Some(false),
        _ => None,
    }
}

/// Whether `name` is the variable in which a yacc parser finds the value of a token, under any
/// prefix.
pub(super) fn is_yylval(name: &str) -> bool {
    name.ends_with("lval") || name.ends_with("lvalp")
}

fn extended_states(old: &OldCode<'_>) -> HashSet<usize> {
    let keeps_text = |words: &[&str]| words.contains(&"yymore");
    let in_blocks = |&span: &Span| keeps_text(&texts(&words_of_macro(old.sources.text(span))));
    let all = 0..old.grammar.states.len();
    if old.blocks.iter().any(in_blocks) {
        return all.collect();
    }
    let mut states = HashSet::new();
    for &(span, rules) in &old.actions {
        if !keeps_text(&texts(&words(old.sources.text(span)))) {
            continue;
        }
        for rule in rules {
            match rule.moves.last() {
                _ if rule.has_hidden_moves() => states.extend(all.clone()),
                Some(Move::Pop) => states.extend(all.clone()),
                Some(&(Move::Begin(state) | Move::Push(state))) => _ = states.insert(state),
                None => states.extend(&rule.states),
            }
        }
    }
    states
}
