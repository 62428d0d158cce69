//! Each text has `«»` around exactly the places of one macro or state.

use lexgen_core::internal::NameKind::{self, Macro, State};

use super::{applied, read};

#[track_caller]
fn check(file: &str, kind: NameKind, expected: &str) {
    let text = expected.replace(['«', '»'], "");
    let document = read(file, &text);
    let first = document.name_at(0, expected.find('«').unwrap()).unwrap();
    let name = document.text(first.span);
    assert_eq!(first.kind, kind);
    let found = document.occurrences(kind, name);
    let edits: Vec<_> = (found.iter().map(|at| (at.span, format!("«{name}»")))).collect();
    assert_eq!(applied(&text, &edits), expected);
    let definitions = found.iter().filter(|found| found.is_definition);
    assert!(definitions.eq([&first]), "{found:?}");
}

#[test]
fn a_macro_is_in_patterns_and_classes_but_not_in_strings_comments_or_code() {
    check(
        "a.lex",
        Macro,
        r#"// {D}
%%
%state D
«D» = [0-9] // {D}
E = { «D» }+ "{D}" \{D\} DD
    | [//{«D»}"]{D}"[{«D»}]] /* {D} */
%%
<D> {«D»}{2} {E} { D }
x {«D»} { f("{D}", {D}) }"#,
    );
}

#[test]
fn a_macro_is_found_on_faulty_lines_and_after_them() {
    check(
        "a.lex",
        Macro,
        "%%\n«D» = [0-9\nE = {«D»} ( \nF {«D»}\n%%\n{«D»} ^ {«D»} { D }\n[z-a] {\n {D}\n}\n{«D»} { f(\n{«D»} { }",
    );
    check("a.lex", Macro, "%%\n«D» = 1\n%int\n{«D»}+ { D }");
}

#[test]
fn a_state_is_in_lists_and_in_code_but_not_where_it_is_a_token() {
    let spec = r#"enum Token { S, T(S) }
%%
%xstate «S», T
%class Lexer
S = s
%field last: LexicalState = «S»
%{
fn is_in(&self) -> bool { self.yystate() == «S» } // S
%}
%%
<T,
 «S»> {S} { self.yybegin(«S»); println!("{«S»:?} {{S}} {{{«S»}}}", f("{S}")); Token::S }
<«S»> { <T> S { self.yypush_state(LexicalState::«S»); f("S", self.S, 0..«S») }
}"#;
    let after_enum = spec.split_once('\n').unwrap().1;
    let document = read("a.lex", &spec.replace(['«', '»'], ""));
    assert_eq!(
        document.occurrences(State, "S").len(),
        spec.matches('«').count()
    );
    check("a.lex", State, after_enum);
    check(
        "a.flex",
        State,
        "%%\n%class L\n%x «S»\n%%\n<«S»> a { yybegin(L.«S»); return symbol(sym.S); }",
    );
}

#[test]
fn a_state_is_found_in_the_action_of_a_faulty_rule() {
    check(
        "a.lex",
        State,
        "%%\n%x «S»\n%%\n<«S»> a** ) {\n self.yybegin(«S»)\n}\nb { f(\n<«S»> c { self.yybegin(«S») }",
    );
}

#[test]
fn flex_has_its_own_names() {
    check(
        "a.l",
        Macro,
        "«A-B» [0-9]\nC {«A-B»}[{A-B}]\"{A-B}\"\n%%\n{«A-B»}+ {A-B}\n({«A-B»} ;\n",
    );
    check(
        "a.l",
        State,
        "%x «S» T\n%%\n<T,\n«S»>S BEGIN «S»; p->S = 1;\n<«S»>[z-a] BEGIN(«S»);\n%%\nint a = «S»;",
    );
}

#[test]
fn a_new_name_must_not_change_the_meaning() {
    let spec = "%%\n%x S, T\nA = a\n%%\n<S> {A} { let depth = Token::Word; }";
    let fault = |file: &str, kind, new: &str| {
        let checked = read(file, spec).check_new_name(kind, new);
        checked.map_or_else(|error| error.to_string(), |()| String::new())
    };
    for (kind, new, expected) in [
        (Macro, "S", ""),
        (Macro, "é_1", ""),
        (State, "Word", ""),
        (Macro, "A", "`A` is a macro already"),
        (Macro, "1a", "`1a` cannot be such a name"),
        (Macro, "a-b", "`a-b` cannot be such a name"),
        (Macro, "", "`` cannot be such a name"),
        (State, "T", "`T` is a state already"),
        (State, "YYINITIAL", "`YYINITIAL` is a state already"),
        (State, "fn", "`fn` cannot be such a name"),
        (State, "depth", "`depth` means something else in the code"),
    ] {
        assert_eq!(fault("a.lex", kind, new), expected);
    }
    assert_eq!(fault("a.flex", State, "fn"), "");
    assert!(
        read("a.lex", spec)
            .check_old_name(State, "YYINITIAL")
            .is_err()
    );
}
