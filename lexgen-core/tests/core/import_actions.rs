//! What `Import` makes of the statements in actions.

use crate::import::import;

pub const C: &str = r#"%option nodefault prefix="my"
%{
#define LIMIT 4
#define LOG(level, text) log(level, text);
#define GIVE(token) { count++; return token; }
#define MAYBE(token) if (flag) return token
#define TWICE count++; count++
#define JUMP goto end
#define BUMP(x) x++
enum { OFF, ON = 5, LATER };
static int count = 1, saved, *pointer, table[3];
unsigned total; bool flag; char small;
extern int outside;
int lookup(const char *name);
%}
%x X
%%
    int local = 0;
"#;

pub const JAVA: &str = "%%
%x X
%{
  private int depth; boolean seen = true; int start;
  final StringBuilder text = new StringBuilder();
  static final int OPEN = 1;
  private Symbol symbol(int type) { return new Symbol(type, yyline, yycolumn); }
  @Override Token token(int type) { last = type; return new Token(type); }
%}
%%
";

/// The spec for a file with the declarations above, and these rules.
pub fn spec(head: &str, rules: &str) -> String {
    let name = if head == C { "a.l" } else { "a.flex" };
    import(name, &format!("{head}{rules}\n")).spec().to_owned()
}

/// Checks the action of each rule, on one line and without the comments of old code.
#[track_caller]
pub fn check(head: &str, cases: &[(&str, &str)]) {
    for (old, new) in cases {
        let spec = spec(head, old);
        let rules = spec.rsplit("%%\n").next().unwrap().lines().map(str::trim);
        let line = rules
            .filter(|line| !line.starts_with("//"))
            .collect::<Vec<_>>()
            .join(" ");
        let action = &line[line.find(" {").unwrap() + 1..];
        let action = action
            .replace("(\"a.l:19\")", "")
            .replace("(\"a.flex:11\")", "");
        assert_eq!(
            action.trim(),
            format!("{{ {new} }}").replace("{  }", "{ }"),
            "{old}"
        );
    }
}

#[test]
fn tokens_and_their_values() {
    check(
        C,
        &[
            ("a return(PLUS);", "Token::PLUS"),
            ("a { return yy::token::plus; }", "Token::plus"),
            ("a return '+';", "Token::Char('+')"),
            (". return yytext[0];", "Token::Char(self.yytext()[0])"),
            ("a return 010;", "Token::Code(8)"),
            (
                "a return flag ? A : B;",
                "if self.flag { Token::A } else { Token::B }",
            ),
            (
                "1+ { yylval.n = atoi(yytext); return N; }",
                "Token::N(self.yytext().parse()?)",
            ),
            (
                "a { mylval->s = strdup(mytext); return ID; }",
                "Token::ID(self.yytext())",
            ),
            (
                "'[^']*' { yylval = strndup(yytext + 1, yyleng - 2); return S; }",
                "Token::S(&self.yytext()[1..self.yylength() - 1])",
            ),
            (
                "a { yylval.op = LE; BEGIN(X); return OP; }",
                "self.yybegin(X); Token::OP(Constant::LE)",
            ),
            (
                "a { yylval = count; count = 0; return N; }",
                "let value = self.count; self.count = 0; Token::N(value)",
            ),
        ],
    );
    check(
        JAVA,
        &[
            (
                "a { return symbol(sym.ID, yytext()); }",
                "Token::ID(self.yytext())",
            ),
            (
                "a { return new Symbol(sym.A, yyline, yycolumn); }",
                "Token::A",
            ),
            (
                "a { return symbol(S, text.toString()); }",
                "Token::S(self.text.clone())",
            ),
            (
                r#"a { throw new Error("{" + yytext()); }"#,
                r#"Err(format!("{{{}", self.yytext()))?"#,
            ),
            (
                r#"a { throw new Error(1 + depth + "!"); }"#,
                r#"Err(format!("{}!", 1 + self.depth))?"#,
            ),
        ],
    );
}

#[test]
fn the_scanners_own_calls() {
    check(
        C,
        &[
            ("a BEGIN X; yymore();", "self.yybegin(X); self.yymore();"),
            (
                "a yy_push_state(X, yyscanner); yy_pop_state();",
                "self.yypush_state(X); self.yypop_state();",
            ),
            ("ab yyless(1);", "self.yyless(1);"),
            (
                "ab yyless(yyleng - 1); ECHO;",
                r#"self.yypushback(1); print!("{}", self.yytext());"#,
            ),
            ("ab+ yyless(count);", "self.yyless(self.count as usize);"),
            ("[ab] unput(*yytext);", "self.yypushback(1);"),
            ("__END__ return 0;", "self.yyterminate();"),
            (
                "a if (flag) yyterminate(); count++;",
                "if self.flag { self.yyterminate(); return; } self.count += 1;",
            ),
            ("<<EOF>> yyterminate();", ""),
            (
                "<X><<EOF>> BEGIN(0); return 0;",
                "self.yybegin(YYINITIAL); self.yyterminate();",
            ),
            (
                r#"a printf("%s: %d%%\n", yytext, count);"#,
                r#"print!("{}: {}%\n", self.yytext(), self.count);"#,
            ),
        ],
    );
    check(
        JAVA,
        &[
            (
                "ab { yypushback(1); yybegin(X); }",
                "self.yypushback(1); self.yybegin(X);",
            ),
            (
                "a. { yypushback(1); }",
                "self.yypushback(self.bytes_of_last(1));",
            ),
            (".a { yypushback(1); }", "self.yypushback(1);"),
            (
                "a. { depth += yylength(); }",
                "self.depth += self.yytext().chars().count() as i64;",
            ),
            ("a { return null; }", "self.yyterminate();"),
            (
                "ab { start = zzMarkedPos - 2; }",
                "self.start = self.span().end as i64 - 2;",
            ),
            (
                "a { zzStartRead = start; return S; }",
                "self.yyset_start(self.start as usize); Token::S",
            ),
        ],
    );
}

#[test]
fn what_is_not_surely_understood_stays_in_its_place() {
    check(
        C,
        &[
            ("a outside = YY_START; BEGIN(X);", "todo!; self.yybegin(X);"),
            (
                "a count++; while (x) { y; } z = 1; return A;",
                "self.count += 1; todo!; Token::A",
            ),
            ("a if (*pointer) return A;", "if todo! { return Token::A; }"),
            (
                "a { int count = 0; count++; total++; }",
                "todo!; self.total += 1;",
            ),
            (
                "a count++; again: count++; return A;",
                "self.count += 1; todo!",
            ),
            ("a yytext[0] = 0; count = yyleng;", "todo!"),
            ("ab yyless(0); return yytext[0];", "self.yyless(0); todo!"),
        ],
    );
    for action in [
        "outside++;",
        "local++;",
        "pointer++;",
        "small++;",
        "table[0]++;",
        "total--;",
        "total = count;",
        "count *= 31;",
        "count = count / count;",
        "count = 0xFFFFFFFF;",
        "return count;",
        "return kind;",
        "return yytext[2];",
        "BEGIN(count + 1);",
        "if (flag) TWICE;",
        "JUMP;",
        "BUMP(count);",
        "count += lookup(yytext);",
        "f(lookup(yytext));",
        "f(&count);",
        "strcpy(table, yytext);",
        "unput('x');",
        "yylval = atoi(yytext); return N;",
        "yylval = 1;",
        "yylval.a = 1; yylval.b = 2; return N;",
        r#"printf("%5d", count);"#,
    ] {
        check(C, &[(&format!("1L {action}"), "todo!")]);
    }
    check(
        JAVA,
        &[
            ("a. { start = zzMarkedPos - 1; }", "todo!"),
            ("a { use(text); }", "todo!"),
            (".a { return symbol(A, yytext().substring(1)); }", "todo!"),
        ],
    );
    let spec = spec(C, "a {\n  count++; /* one */\n#if A\n  count--;\n#endif\n}");
    let expected = "a {\n    self.count += 1;\n    /* one */\n    // #if A\n    //   count--;\n    // #endif\n    todo!(\"a.l:21\")\n}\n";
    assert!(spec.ends_with(expected), "{spec}");
}

#[test]
fn a_token_has_one_type_of_value() {
    let new = import(
        "a.l",
        "%%\na return N;\n1 { yylval = atoi(yytext); return N; }\nb { while (x) return B; }",
    );
    assert!(
        new.spec().contains("{\n    N,\n    B,\n}"),
        "{}",
        new.spec()
    );
    assert!(new.summary().contains("translated 1 of 3"));
    // The later action decides what the argument of the earlier one is.
    let spec = spec(C, "a add_token(N);\nb yylval = 1; return N;");
    assert!(
        spec.contains("self.add_token(Constant::N)") && spec.contains("N(i64)"),
        "{spec}"
    );
}

#[test]
fn code_that_runs_beside_the_actions() {
    let flex =
        "%{\nint column;\n#define YY_USER_ACTION \\\n  column += yyleng; yylineno++;\n%}\n%%\na ;";
    let spec = import("a.l", flex).spec().to_owned();
    let each =
        "%each{\n    self.column += self.yylength() as i64;\n    self.own_yylineno += 1;\n%each}";
    assert!(
        spec.contains(each) && spec.contains("own_yylineno: i64 = 1"),
        "{spec}"
    );

    let java = "%%\n%{\nint n;\n%}\n%init{\nn = 2;\n%init}\n%eof{\nclose();\n%eof}\n%%\na { }";
    let spec = import("a.flex", java).spec().to_owned();
    assert!(
        spec.contains("%init{\n    self.n = 2;\n%init}\n// close();"),
        "{spec}"
    );
}

#[test]
fn a_token_keeps_what_java_gives_it() {
    let action = |head: &str, action: &str| {
        let spec = spec(&format!("%%\n{head}\n%%\n"), &format!("a {{ {action} }}"));
        spec.rsplit("%%\n").next().unwrap().to_owned()
    };
    for (made, is_plain) in [
        ("kind, yyline, value", true),
        ("kind == A ? B : kind, value", false),
        ("kind, \"<\" + value", false),
        ("kind, new Box(value)", false),
    ] {
        let head =
            format!("%{{\nS symbol(int kind, Object value) {{ return new S({made}); }}\n%}}");
        let action = action(&head, "return symbol(A, yytext());");
        assert_eq!(action.contains("self.symbol("), !is_plain, "{action}");
    }
    let column = "return new Symbol(A, yycolumn);";
    assert!(action("%column", column).contains("Token::A(self.yycolumn() as i64)"));
    assert!(action("%line", column).contains("todo!"));
}

#[test]
fn the_text_is_what_it_is_in_c() {
    check(
        C,
        &[
            (
                "a count = strlen(yytext);",
                "self.count = self.yylength() as i64;",
            ),
            // `strlen` is unsigned.
            ("a count = strlen(yytext) - 2 > 0;", "todo!"),
            ("a flag = count < strlen(yytext);", "todo!"),
            (r#"a printf("a\0b");"#, "todo!"),
            (
                "ab { yylval = yytext; yyless(1); return S; }",
                "todo!; self.yyless(1); todo!",
            ),
            (r"[a-z]+\( unput('(');", "self.yypushback(1);"),
            (r"[a-z]+\(? unput('(');", "todo!"),
            (r"a\(|b unput('(');", "todo!"),
        ],
    );
    let shortened = "abc { yyless(1); use(yytext + 2); }\n- yymore();";
    assert!(spec(C, shortened).contains("self.yyless(1);\n    // use(yytext + 2);"));
    let moved = "abc { zzStartRead = start; use(yycharat(2)); }";
    assert!(spec(JAVA, moved).contains("// use(yycharat(2));"));
}

#[test]
fn no_code_is_too_deep_or_too_long() {
    for action in [
        format!("{}count++;{}", "{".repeat(20_000), "}".repeat(20_000)),
        format!("count = {}1{};", "(".repeat(20_000), ")".repeat(20_000)),
        format!("count = {}1;", "1 + ".repeat(20_000)),
        "if (flag) count++; else ".repeat(20_000) + ";",
    ] {
        check(C, &[(&format!("a {action}"), "todo!")]);
    }
}
