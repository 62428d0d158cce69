//! Random actions in C: their import always compiles, and does what flex's scanner does.

use fastrand::Rng;

use crate::sandbox::Sandbox;

const ACTIONS: usize = 400;

const DECLARATIONS: &str = "%option noyywrap nodefault
%{
#include <stdbool.h>
#define SEVEN 7
enum { LOW = -2, HIGH, A = 300, B };
int a = 3, b, n = 1, saved; long c = -1; unsigned u = 2; bool f = true; double d = 0.5;
%}
%s S
%%
";

fn pick(rng: &mut Rng, words: &'static str) -> &'static str {
    let words: Vec<&str> = words.split(' ').collect();
    words[rng.usize(..words.len())]
}

/// An integer or a flag, with no parentheses but those that it happens to get.
fn integer(rng: &mut Rng, depth: usize) -> String {
    let inner = |rng: &mut Rng| integer(rng, depth - 1);
    match if depth == 0 { 0 } else { rng.usize(..10) } {
        0..3 => pick(
            rng,
            "a a b c c u f 0 1 2 010 0x10 SEVEN LOW HIGH yyleng true",
        )
        .to_owned(),
        3..6 => format!(
            "{} {} {}",
            inner(rng),
            pick(rng, "+ + - - & | ^ == != < > <= >= && ||"),
            inner(rng)
        ),
        6 => format!("({})", inner(rng)),
        7 => format!("{} {}", pick(rng, "! - ~"), inner(rng)),
        8 => format!("({} ? {} : {})", inner(rng), inner(rng), inner(rng)),
        _ => format!("{} {} 3", inner(rng), pick(rng, "/ %")),
    }
}

fn statement(rng: &mut Rng, depth: usize) -> String {
    let inner = |rng: &mut Rng| statement(rng, depth - 1);
    match rng.usize(..if depth == 0 { 6 } else { 11 }) {
        0..3 => format!(
            "{} {} {};",
            pick(rng, "a b c u f"),
            pick(rng, "= = = += -= |="),
            integer(rng, 2)
        ),
        3 => format!("d {} {};", pick(rng, "= += *="), integer(rng, 1)),
        4 => pick(
            rng,
            "a++; --b; u++; a=b=c; c=a++; saved=YY_START; BEGIN(S); BEGIN(saved);",
        )
        .to_owned(),
        5 => pick(
            rng,
            "return(A); return(B); return(0); break; yyterminate();",
        )
        .to_owned(),
        6 | 7 => format!("if ({}) {}", integer(rng, 2), inner(rng)),
        8 => {
            let test = pick(
                rng,
                "--n n-- !--n ++n>1 n++==1 --n||a YY_START==S yytext[0]=='k'",
            );
            format!("if ({test}) {} else {}", inner(rng), inner(rng))
        }
        _ => format!("{{ {} {} }}", inner(rng), inner(rng)),
    }
}

/// A rule for each text from `k0` on. A `;` after the text shows whether the scan has gone on.
fn flex_file() -> String {
    let rng = &mut Rng::with_seed(1);
    let rule = |number| {
        format!(
            "k{number} {{ {} {} }}\n",
            statement(rng, 2),
            statement(rng, 1)
        )
    };
    format!(
        "{DECLARATIONS}{}; return NEXT;\n",
        (0..ACTIONS).map(rule).collect::<String>()
    )
}

/// A line for each action: its token and all variables, or `todo` if it has met one.
fn imported_results(sandbox: &Sandbox) -> String {
    sandbox
        .run("lexgen import old.l -o new.lex", "")
        .fails(0, "proved");
    assert_eq!(sandbox.run("lexgen new.lex -o new.rs", "").status, 0);
    sandbox.run("rustc --edition 2021 main.rs", "").clean();
    sandbox.run("./main", "").clean().to_owned()
}

fn sandbox() -> Sandbox {
    let rust = format!(
        r#"#![deny(warnings)] pub mod new; use new::Token;
        fn main() {{
            std::panic::set_hook(Box::new(|info| if !info.to_string().contains("not yet") {{ eprintln!("{{info}}") }}));
            for number in 0..{ACTIONS} {{
                let line = std::panic::catch_unwind(|| {{
                    let input = format!("k{{number}};");
                    let mut s = new::Scanner::new(&input);
                    let token = s.next().map_or(0, |token| match token.unwrap() {{ Token::A => 300, Token::B => 301, Token::NEXT => 302 }});
                    format!("{{token}} {{}} {{}} {{}} {{}} {{}} {{}} {{:.2}} {{}} {{}}", s.a, s.b, s.c, s.n, s.u, s.f as u8, s.d, s.saved as u8, s.yystate() as u8)
                }});
                println!("{{}}", line.unwrap_or("todo".to_owned()));
            }}
        }}"#
    );
    let c = format!(
        r#"#define NEXT 302
        #include "lex.yy.c"
        int main() {{
            for (int number = 0; number < {ACTIONS}; number++) {{
                char input[20];
                sprintf(input, "k%d;", number);
                yy_scan_string(input);
                BEGIN(0); a = 3; b = 0; n = 1; saved = 0; c = -1; u = 2; f = true; d = 0.5;
                int token = yylex();
                printf("%d %d %d %ld %d %u %d %.2f %d %d\n", token, a, b, c, n, u, f, d, saved, YY_START);
            }}
        }}"#
    );
    Sandbox::with(&[("old.l", &flex_file()), ("main.rs", &rust), ("main.c", &c)])
}

#[test]
fn random_actions_compile_without_a_warning() {
    let results = imported_results(&sandbox());
    // The sample has to hold actions of both kinds.
    let left = results.lines().filter(|line| *line == "todo").count();
    assert!((ACTIONS / 10..ACTIONS * 2 / 3).contains(&left), "{left}");
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn translated_code_agrees_with_flex_itself() {
    let sandbox = sandbox();
    let ours = imported_results(&sandbox);
    sandbox.run("flex -w old.l", "").clean();
    sandbox.run("cc -w main.c", "").clean();
    let theirs = sandbox.run("./a.out", "").clean().to_owned();
    let file = flex_file();
    let rules = file.lines().skip(DECLARATIONS.lines().count());
    assert_eq!(theirs.lines().count(), ACTIONS);
    for ((ours, theirs), rule) in ours.lines().zip(theirs.lines()).zip(rules) {
        assert!(ours == "todo" || ours == theirs, "{rule}\n{ours}\n{theirs}");
    }
}
