//! Generates the peers' lexers. re2c and flex take part where they are installed and accept the grammar.

use std::path::PathBuf;
use std::process::Command;

use grammars::print::Syntax;
use grammars::{GRAMMARS, Grammar};

fn re2c(grammar: &Grammar, footer: &str) -> String {
    let rules = grammar.rule_lines(
        Syntax::Re2c,
        |kind| format!("{{ *at = YYCURSOR; return {kind}; }}"),
        "{ continue; }",
    );
    format!(
        r#"__attribute__((always_inline)) static inline int next(const unsigned char **at, const unsigned char **start) {{
    const unsigned char *YYCURSOR = *at, *YYMARKER;
    for (;;) {{
        *start = YYCURSOR;
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;
        {rules}
        * {{ return -1; }}
        */
    }}
}}
#define SCAN(consume) const unsigned char *at = text, *start; uint64_t sum = 0; \
    for (int kind; (kind = next(&at, &start)) >= 0;) sum = consume(sum, kind, start - text, at - text); \
    return sum;
{footer}"#
    )
}

fn flex(grammar: &Grammar, footer: &str) -> String {
    let rules = grammar.rule_lines(
        Syntax::Flex,
        |kind| format!("{{ return {kind} + 1; }}"),
        "{ }",
    );
    format!(
        r#"%option noyywrap nounput noinput prefix="yy_{}_"
%%
{rules}%%
#define SCAN(consume) YY_BUFFER_STATE buffer = yy_scan_buffer((char *)text, length + 2); uint64_t sum = 0; \
    for (int kind; (kind = yylex());) sum = consume(sum, kind - 1, yytext - (char *)text, yytext - (char *)text + yyleng); \
    yy_delete_buffer(buffer); return sum;
{footer}"#,
        grammar.name
    )
}

/// Sets the condition `simdjson` if the library is installed.
fn simdjson() {
    println!("cargo:rerun-if-changed=simdjson.cpp");
    println!("cargo:rustc-check-cfg=cfg(simdjson)");
    let mut build = cc::Build::new();
    build
        .cpp(true)
        .std("c++17")
        .file("simdjson.cpp")
        .opt_level(2)
        .define("NDEBUG", None)
        .cargo_warnings(false);
    // The library is built with threads, which changes the layout of its types.
    build.define("SIMDJSON_THREADS_ENABLED", "1");
    if build.try_compile("simdjson_calls").is_ok() {
        println!("cargo:rustc-link-lib=simdjson");
        println!("cargo:rustc-cfg=simdjson");
    }
}

fn main() -> std::io::Result<()> {
    simdjson();
    println!("cargo:rerun-if-changed=consume.h");
    let out = PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets it"));
    let mut code = String::new();
    let mut engines = String::new();
    for grammar in &GRAMMARS {
        let name = grammar.name;
        code += &format!(
            "mod {name} {{ {} }}\n",
            grammar.token_enum("logos::Logos", "logos")
        );
        engines += &format!(
            "grammars::engine!(\"logos\", {name:?}, |text| logos::Lexer::<{name}::Token>::new(text)),\n"
        );

        type Source = fn(&Grammar, &str) -> String;
        for (tool, flags, source) in [
            ("re2c", ["-b", "--utf8"], re2c as Source),
            ("flex", ["-Cf", "-8"], flex),
        ] {
            let input = out.join(format!("{name}.{tool}"));
            let output = out.join(format!("{name}_{tool}.c"));
            let footer = format!("#define NAME(f) {tool}_{name}_##f\n#include \"consume.h\"\n");
            std::fs::write(&input, source(grammar, &footer))?;
            if Command::new(tool)
                .args(flags)
                .arg("-o")
                .arg(&output)
                .arg(&input)
                .status()
                .is_ok_and(|status| status.success())
            {
                cc::Build::new()
                    .file(&output)
                    .include(".")
                    .opt_level(2)
                    .warnings(false)
                    .compile(&format!("{name}_{tool}"));
                engines += &format!(
                    "c_engine!({tool:?}, {name:?}, {tool}_{name}_fold, {tool}_{name}_branch),\n"
                );
            }
        }
    }
    std::fs::write(
        out.join("peers.rs"),
        format!("{code}\npub const ENGINES: &[Engine] = &[\n{engines}];\n"),
    )
}
