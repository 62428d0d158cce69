//! Seeded random flex files against a brute-force matcher, after `import` too, and on request against flex itself.

use std::collections::BTreeSet;

use fastrand::Rng;
use lexgen_core::{Compiled, Import, Subject};

const BYTES: &[u8] = b"abAB!w \r\n\xC3\xA9";

/// Each atom with the members of `BYTES` that it matches, without and with case.
const ATOMS: [(&str, &[u8], &[u8]); 14] = [
    ("a", b"a", b"aA"),
    ("B", b"B", b"bB"),
    ("!", b"!", b"!"),
    (r"\w", b"w", b"w"),
    ("\" \"", b" ", b" "),
    (r"\n", b"\n", b"\n"),
    (r"\303", b"\xC3", b"\xC3"),
    ("[a-b]", b"ab", b"abAB"),
    ("[^a\\n]", b"bAB!w \r\xC3\xA9", b"bB!w \r\xC3\xA9"),
    ("[[:space:]!]", b"! \r\n", b"! \r\n"),
    ("[[:upper:]]", b"AB", b"abABw"),
    ("[[:alpha:]]{-}[b]", b"aABw", b"aAw"),
    ("[a]{+}[\\r]", b"a\r", b"aA\r"),
    (".", b"abAB!w \r\xC3\xA9", b"abAB!w \r\xC3\xA9"),
];

enum Tree {
    Atom(usize),
    Both(Box<Tree>, Box<Tree>),
    Either(Box<Tree>, Box<Tree>),
    Repeat(Box<Tree>, &'static str, usize, usize),
    Flag(&'static str, Box<Tree>),
    Defined(Box<Tree>),
}

fn tree(rng: &mut Rng, depth: usize) -> Tree {
    let inner = |rng: &mut Rng| Box::new(tree(rng, depth - 1));
    match if depth == 0 { 0 } else { rng.usize(..8) } {
        0 | 1 => Tree::Atom(rng.usize(..ATOMS.len())),
        2 | 3 => Tree::Both(inner(rng), inner(rng)),
        4 => Tree::Either(inner(rng), inner(rng)),
        5 => {
            let repeats = [
                ("*", 0, 99),
                ("+", 1, 99),
                ("?", 0, 1),
                ("{2}", 2, 2),
                ("{1,2}", 1, 2),
                ("{2,}", 2, 99),
            ];
            let (sign, min, max) = repeats[rng.usize(..repeats.len())];
            Tree::Repeat(inner(rng), sign, min, max)
        }
        6 => Tree::Flag(["i", "-i", "s"][rng.usize(..3)], inner(rng)),
        _ => Tree::Defined(inner(rng)),
    }
}

impl Tree {
    fn text(&self, definitions: &mut Vec<String>) -> String {
        match self {
            Tree::Atom(index) => ATOMS[*index].0.to_owned(),
            Tree::Both(a, b) => a.text(definitions) + &b.text(definitions),
            Tree::Either(a, b) => format!("({}|{})", a.text(definitions), b.text(definitions)),
            Tree::Repeat(body, sign, ..) => format!("({}){sign}", body.text(definitions)),
            Tree::Flag(flag, body) => format!("(?{flag}:{})", body.text(definitions)),
            Tree::Defined(body) => {
                let text = body.text(definitions);
                definitions.push(format!("D-{} {text}\n", definitions.len()));
                format!("{{D-{}}}", definitions.len() - 1)
            }
        }
    }

    /// Where a match that starts at one of `starts` can end.
    fn ends(
        &self,
        input: &[u8],
        starts: BTreeSet<usize>,
        caseless: bool,
        dot_all: bool,
    ) -> BTreeSet<usize> {
        let ends = |tree: &Tree, starts| tree.ends(input, starts, caseless, dot_all);
        match self {
            Tree::Atom(index) => {
                let (text, exact, any_case) = ATOMS[*index];
                let matches = |byte: &u8| {
                    if caseless { any_case } else { exact }.contains(byte) || text == "." && dot_all
                };
                starts
                    .into_iter()
                    .filter(|&at| input.get(at).is_some_and(matches))
                    .map(|at| at + 1)
                    .collect()
            }
            Tree::Both(a, b) => ends(b, ends(a, starts)),
            Tree::Either(a, b) => &ends(a, starts.clone()) | &ends(b, starts),
            Tree::Repeat(body, _, min, max) => {
                let rounds = std::iter::successors(Some(starts), |reached| {
                    Some(ends(body, reached.clone()))
                });
                rounds
                    .take(1 + max.min(&(input.len() + 2)))
                    .skip(*min)
                    .flatten()
                    .collect()
            }
            Tree::Flag("s", body) => body.ends(input, starts, caseless, true),
            Tree::Flag(flag, body) => body.ends(input, starts, *flag == "i", dot_all),
            Tree::Defined(body) => ends(body, starts),
        }
    }
}

struct Rule {
    list: &'static str,
    line_start: bool,
    head: Tree,
    /// The text and the one byte of the trailing context.
    tail: Option<(&'static str, u8)>,
    begin: Option<usize>,
}

struct File {
    caseless: bool,
    rules: Vec<Rule>,
}

const STATES: [&str; 3] = ["INITIAL", "S", "X"];

impl File {
    fn new(seed: u64) -> File {
        let rng = &mut Rng::with_seed(seed);
        let rule = |rng: &mut Rng| Rule {
            list: ["", "", "", "<S>", "<X>", "<INITIAL,X>", "<*>"][rng.usize(..7)],
            line_start: rng.usize(..6) == 0,
            // The atom keeps a match from being empty.
            head: Tree::Both(Box::new(tree(rng, 0)), Box::new(tree(rng, 2))),
            tail: [Some(("$", b'\n')), Some(("/!", b'!')), None, None, None][rng.usize(..5)],
            begin: Some(rng.usize(..6)).filter(|&state| state < 3),
        };
        File {
            caseless: rng.usize(..4) == 0,
            rules: (0..rng.usize(2..7)).map(|_| rule(rng)).collect(),
        }
    }

    fn text(&self) -> String {
        let (mut definitions, mut rules) = (Vec::new(), String::new());
        for (
            index,
            Rule {
                list,
                line_start,
                head,
                tail,
                begin,
            },
        ) in self.rules.iter().enumerate()
        {
            let (start, tail) = (
                if *line_start { "^" } else { "" },
                tail.map_or("", |tail| tail.0),
            );
            let begin = begin
                .map(|state| format!("BEGIN({}); ", STATES[state]))
                .unwrap_or_default();
            rules += &format!(
                "{list}{start}{}{tail}\t{begin}return {};\n",
                head.text(&mut definitions),
                index + 1
            );
        }
        let case = if self.caseless { " caseless" } else { "" };
        format!(
            "%option noyywrap 8bit{case}\n%s S\n%x X\n{}%%\n{rules}",
            definitions.concat()
        )
    }

    /// Each match as `rule:length`, with rule 0 for an unmatched byte.
    fn scan(&self, input: &[u8]) -> String {
        let (mut at, mut state, mut found) = (0, 0, String::new());
        while at < input.len() {
            // The length with the context, then the rule, then the length without it.
            let mut best = (0, 0, 1);
            for (index, rule) in self.rules.iter().enumerate() {
                let is_active = rule.list.is_empty() && state < 2
                    || rule.list == "<*>"
                    || rule.list.contains(STATES[state]);
                if !is_active || rule.line_start && at > 0 && input[at - 1] != b'\n' {
                    continue;
                }
                for end in rule.head.ends(input, [at].into(), self.caseless, false) {
                    let length = end - at + usize::from(rule.tail.is_some());
                    if length > best.0
                        && rule.tail.is_none_or(|tail| input.get(end) == Some(&tail.1))
                    {
                        best = (length, index + 1, end - at);
                    }
                }
            }
            found += &format!("{}:{} ", best.1, best.2);
            state = best
                .1
                .checked_sub(1)
                .and_then(|index| self.rules[index].begin)
                .unwrap_or(state);
            at += best.2;
        }
        found
    }
}

fn scan(lexer: &Compiled, input: &[u8]) -> String {
    let show = |found: lexgen_core::Match| match found.rule {
        Ok(rule) => format!("{}:{} ", rule.index() + 1, found.span.len()),
        Err(_) => "0:1 ".repeat(found.span.len()),
    };
    lexer.scan(input).map(show).collect()
}

fn inputs(seed: u64) -> Vec<String> {
    let (mut rng, characters) = (
        Rng::with_seed(seed),
        std::str::from_utf8(BYTES)
            .unwrap()
            .chars()
            .collect::<Vec<_>>(),
    );
    (0..30)
        .map(|_| {
            (0..12)
                .map(|_| characters[rng.usize(..characters.len())])
                .collect()
        })
        .collect()
}

#[test]
fn flex_files_and_their_imports_agree_with_brute_force() {
    let mut as_text = 0;
    for seed in 0..120 {
        let (file, text) = (File::new(seed), File::new(seed).text());
        let import = Import::read("random.l", text.as_bytes(), Default::default()).unwrap();
        let [old, new] = [("random.l", &text[..]), ("random.lex", import.spec())]
            .map(|(name, text)| Subject::spec(name, text).unwrap().compile().unwrap());
        as_text += usize::from(new.grammar().is_utf8());
        for input in inputs(seed) {
            let expected = file.scan(input.as_bytes());
            assert_eq!(scan(&old, input.as_bytes()), expected, "{input:?}\n{text}");
            assert_eq!(
                scan(&new, input.as_bytes()),
                expected,
                "{input:?}\n{}",
                import.spec()
            );
        }
    }
    assert!((10..110).contains(&as_text), "{as_text}");
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn scan_agrees_with_flex_itself() {
    let folder = tempfile::tempdir().unwrap();
    let main = r#"%%
int main(int count, char **inputs) {
    for (int index = 1; index < count; index++) {
        yy_scan_string(inputs[index]);
        BEGIN(INITIAL);
        for (int rule; (rule = yylex());) printf("%d:%d ", rule, (int) yyleng);
        puts("");
    }
}"#;
    for seed in 0..300 {
        let text = File::new(seed).text();
        std::fs::write(
            folder.path().join("a.l"),
            format!("%{{\n#define ECHO printf(\"0:1 \")\n%}}\n{text}{main}\n"),
        )
        .unwrap();
        let mut command = std::process::Command::new("sh");
        command
            .args([
                "-c",
                r#"flex -w a.l && cc -w lex.yy.c && ./a.out "$@""#,
                "sh",
            ])
            .args(inputs(seed));
        let output = command.current_dir(&folder).output().unwrap();
        assert!(output.status.success(), "{text}{output:?}");
        let lexer = Subject::spec("a.l", &text).unwrap().compile().unwrap();
        let own: String = inputs(seed)
            .iter()
            .map(|input| scan(&lexer, input.as_bytes()) + "\n")
            .collect();
        assert_eq!(
            own,
            String::from_utf8(output.stdout).unwrap(),
            "{:?}\n{text}",
            inputs(seed)
        );
    }
}
