//! What flex and JFlex have and a spec has not, each with the way to do it here.

use crate::diagnostic::Span;
use crate::files::sources::Sources;
use crate::syntax::code::CodeSyntax;

/// Names, whether they count only in a call, and the advice.
const OBSTACLES: [(&str, bool, &str); 9] = [
    (
        "REJECT",
        false,
        "narrow the pattern with `!` or `/` so that the next rule wins, \
         or do the work of both rules in one action",
    ),
    (
        "unput yyunput",
        true,
        "give matched text back with `self.yypushback(n)`, \
         or add a token with `self.yyemit(token)`",
    ),
    (
        "input yyinput",
        true,
        "match that text with a pattern such as `~\"*/\"`, or in a lexical state of its own",
    ),
    (
        "yy_switch_to_buffer yy_create_buffer yypush_buffer_state yypop_buffer_state \
         yy_scan_string yy_scan_bytes yy_scan_buffer yyrestart yypushStream yypopStream yyreset",
        true,
        "make a scanner for each input, and keep a stack of them in the caller",
    ),
    ("YY_INPUT", false, "pass a reader to `from_reader`"),
    (
        "YY_USER_ACTION",
        false,
        "`span()`, `yyline()` and `yycolumn()` give positions; \
         do other work in a loop around the scanner",
    ),
    (
        "yyterminate",
        true,
        "give a token at which the caller stops",
    ),
    (
        "yy_top_state",
        true,
        "keep the states in a `%field` of the type `Vec<LexicalState>`",
    ),
    (
        "yy_set_bol",
        true,
        "`^` always looks at the text before; use a lexical state",
    ),
];

/// Each use of one in the code at `span`.
pub(super) fn find(sources: &Sources, span: Span) -> Vec<(Span, String)> {
    let code = sources.text(span);
    let found = CodeSyntax::CAndJava.tokens(code).filter_map(|token| {
        let (_, needs_call, advice) = OBSTACLES
            .iter()
            .find(|(names, ..)| names.split_whitespace().any(|name| name == token.text))?;
        let is_call = code[token.range.end..].trim_start().starts_with('(');
        // One note for a line is enough.
        let file = &sources.files[span.file];
        let start = file.line(span.start + token.range.start).1.max(span.start);
        (is_call || !needs_call).then(|| {
            (
                Span {
                    start,
                    end: span.end,
                    ..span
                },
                format!("`{}` cannot be carried over: {advice}", token.text),
            )
        })
    });
    found.collect()
}
