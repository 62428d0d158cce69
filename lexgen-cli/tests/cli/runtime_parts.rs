//! A standalone scanner carries just the parts of the runtime that it needs, and compiles with them.
//!
//! A part that uses another by mistake fails where it is alone. Two parts that clash fail where all
//! are together. So those combinations stand for the others.

use lexgen_runtime::embed::{self, Part};

use crate::sandbox::Sandbox;

/// What makes a scanner need a part.
#[derive(Default)]
struct Need {
    directives: &'static str,
    rules: &'static str,
    flags: &'static str,
}

/// `None` for a part that the plainest scanner has, or that none has.
fn need(part: Part) -> Option<Need> {
    let mut need = Need::default();
    match part {
        Part::NoAllocator => need.flags = " --no-std",
        Part::NoVectors => need.flags = " --no-unsafe",
        Part::Keywords => need.rules = "if | else | while | return { 1 }\n",
        Part::Search => need.rules = "[0-9]+ / \" \"* \":\" { 2 }\n",
        Part::Fallback => need.rules = "<<OTHER>> { 4 }\n",
        Part::Bump => need.rules = "\"`\" { self.yybump_until(\"`\").map_or(0, str::len) }\n",
        Part::Groups => {
            need.rules = "(?<name> [0-9]+) { self.yygroup(\"name\").map_or(0, str::len) }\n"
        }
        Part::Emit => need.rules = "\";\" { self.yyemit(3); }\n",
        Part::Program => need.directives = "%debug\n",
        // The scanner streams unless it has the field that `scanner` gives it.
        Part::Streams => {}
        Part::Allocator | Part::Vectors | Part::PlainCells | Part::Library => return None,
        // It comes with `Bump` and `Streams` together.
        Part::Waiting => return None,
    }
    Some(need)
}

fn optional_parts() -> Vec<Part> {
    let mut parts: Vec<Part> = embed::FILES.iter().map(|&(part, _)| part).collect();
    parts.dedup();
    parts.retain(|&part| need(part).is_some());
    parts
}

/// Writes `scanner.rs` for a spec that needs `parts`.
fn scanner(parts: &[Part]) -> Sandbox {
    let needs: Vec<Need> = parts.iter().filter_map(|&part| need(part)).collect();
    let all = |field: fn(&Need) -> &'static str| needs.iter().map(field).collect::<String>();
    let (directives, rules, flags) = (all(|n| n.directives), all(|n| n.rules), all(|n| n.flags));
    let borrows = if parts.contains(&Part::Streams) {
        ""
    } else {
        "%field last: &str\n"
    };
    let spec = format!(
        "%%\n%public\n%type usize\n{borrows}{directives}%%\n{rules}[a-z]+ {{ 0 }}\n. {{ }}"
    );
    let sandbox = Sandbox::with(&[("scanner.lex", &spec)]);
    sandbox
        .run(&format!("lexgen scanner.lex -o scanner.rs{flags}"), "")
        .clean();
    sandbox
}

/// Whether `file` has all the code of the runtime's file at `path`. `None` if that has no code.
fn carries(file: &str, path: &str) -> Option<bool> {
    let source = embed::source(path).unwrap_or_else(|| panic!("the runtime has no file {path}"));
    let is_copied_as_it_is = |line: &&str| {
        let is_declaration = line.contains("mod ") || line.starts_with("#[");
        !(line.is_empty() || line.starts_with("//") || is_declaration || line.contains("crate::"))
    };
    let code = source.lines().map(str::trim).filter(is_copied_as_it_is);
    code.map(|line| file.contains(line))
        .reduce(|all, this| all && this)
}

#[track_caller]
fn assert_compiles(sandbox: &Sandbox, edition: u16, parts: &[Part]) {
    let no_std = if parts.contains(&Part::NoAllocator) {
        "#![no_std]\n"
    } else {
        ""
    };
    // In the user's crate, these would ask about the user's tests and features.
    let file = sandbox.read("scanner.rs").replace("target_feature", "");
    for condition in ["cfg(test)", "feature = "] {
        assert!(
            !file.contains(condition),
            "with {parts:?}, the copy has `{condition}`"
        );
    }
    sandbox.write("lib.rs", format!("{no_std}pub mod scanner;"));
    // Direct code is compiled only without debug assertions.
    let check = "rustc -D warnings --emit metadata -C debug-assertions=off --crate-type lib";
    let run = sandbox.run(&format!("{check} --edition {edition} lib.rs"), "");
    assert!(run.status == 0, "with {parts:?}:\n{}", run.err);
}

#[test]
fn each_part_is_carried_whole_when_it_is_needed_and_compiles_alone() {
    let alone = optional_parts().into_iter().map(|part| vec![part]);
    for parts in alone.chain([Vec::new()]) {
        let sandbox = scanner(&parts);
        let file = sandbox.read("scanner.rs");
        for &(part, path) in embed::FILES {
            let is_expected = match part {
                Part::Allocator => !parts.contains(&Part::NoAllocator),
                Part::Vectors => !parts.contains(&Part::NoVectors),
                Part::PlainCells => true,
                _ => parts.contains(&part),
            };
            let is_carried = carries(&file, path).unwrap_or(is_expected);
            assert_eq!(
                is_carried, is_expected,
                "{path}, in a scanner with {parts:?}"
            );
        }
        assert_compiles(&sandbox, 2021, &parts);
    }
}

#[test]
fn all_parts_compile_together_on_each_target() {
    let need_allocator = [Part::Streams, Part::Emit, Part::Program];
    let left_out: [&[Part]; 3] = [
        &[Part::NoAllocator],
        &[Part::NoAllocator, Part::NoVectors],
        &need_allocator,
    ];
    for (left_out, edition) in left_out.into_iter().zip([2021, 2024, 2024]) {
        let mut parts = optional_parts();
        parts.retain(|part| !left_out.contains(part));
        assert_compiles(&scanner(&parts), edition, &parts);
    }
}
