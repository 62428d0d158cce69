//! What flex and JFlex have and `import` cannot carry over, each with the way to do it here.

use super::old_code::outline::Outline;
use super::tasks::Task;
use crate::diagnostic::Span;
use crate::files::sources::Sources;
use crate::syntax::code::CodeSyntax;

/// How a name has to be used to count.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    Call,
    /// In a `#define`, since flex uses the macro by itself.
    Definition,
    Any,
}

/// Names, their use, and the advice.
const OBSTACLES: [(&str, Use, &str); 12] = [
    (
        "REJECT",
        Use::Any,
        "narrow the pattern with `!` or `/` so that the next rule wins, \
         or do the work of both rules in one action",
    ),
    (
        "unput yyunput",
        Use::Call,
        "give matched text back with `self.yypushback(n)`, \
         or add a token with `self.yyemit(token)`",
    ),
    (
        "input yyinput",
        Use::Call,
        "match that text with a pattern such as `~\"*/\"`, or in a lexical state of its own",
    ),
    (
        "yy_switch_to_buffer yypush_buffer_state yypop_buffer_state yypushStream yypopStream",
        Use::Call,
        "make a scanner for each input, and keep a stack of them in the caller",
    ),
    (
        "yy_scan_string yy_scan_bytes yy_scan_buffer yyrestart yyreset",
        Use::Call,
        "pass the new text to `yyreset`",
    ),
    (
        "YY_INPUT",
        Use::Definition,
        "pass a reader to `from_reader`",
    ),
    ("YY_USER_INIT", Use::Definition, "put its code in `%init`"),
    (
        "YY_BREAK",
        Use::Definition,
        "put its code at the end of the actions that need it",
    ),
    (
        "yylineno",
        Use::Any,
        "`self.yyline() + 1` is the line on which the match starts",
    ),
    (
        "yylloc",
        Use::Any,
        "the caller gets positions from `span()`, `yyline()` and `yycolumn()`",
    ),
    (
        "yy_top_state",
        Use::Call,
        "keep the states in a `%field` of the type `Vec<LexicalState>`",
    ),
    (
        "yy_set_bol",
        Use::Call,
        "`^` always looks at the text before; use a lexical state",
    ),
];

/// Each use of one in the code at `span`, unless the file has made the name its own.
pub(super) fn find(sources: &Sources, outline: &Outline<'_>, span: Span) -> Vec<Task> {
    let code = sources.text(span);
    let found = CodeSyntax::CAndJava.tokens(code).filter_map(|token| {
        let name = token.text;
        let has_name = |names: &str| names.split(' ').any(|known| known == name);
        let (_, use_, advice) = OBSTACLES.iter().find(|(names, ..)| has_name(names))?;
        let is_own = outline.defines(name) || outline.variables.contains_key(name);
        let counts = match use_ {
            Use::Call => !is_own && code[token.range.end..].trim_start().starts_with('('),
            Use::Definition => code[..token.range.start].trim_end().ends_with("define"),
            Use::Any => !is_own,
        };
        let start = span.start + token.range.start;
        let cause = format!("`{name}` cannot be carried over: {advice}");
        counts.then(|| Task::new(Span { start, ..span }, cause, ""))
    });
    found.collect()
}
