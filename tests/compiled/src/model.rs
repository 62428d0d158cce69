//! Random specs, and what they mean by brute force, straight from the definitions. It uses no automata.

use fastrand::Rng;

/// The seeds below this are compiled as well as interpreted.
pub const COMPILED_SPECS: u64 = 24;

const SYMBOLS: [char; 6] = ['a', 'a', 'b', 'é', '\n', '\r'];

/// A rule, counted from 0, if one matches, and a range of bytes.
pub type Token = (Option<usize>, std::ops::Range<usize>);

#[derive(Clone, Debug)]
pub enum Expr {
    Char(char),
    AllBut(char),
    Any,
    LineEnd,
    Concat(Box<Expr>, Box<Expr>),
    Union(Box<Expr>, Box<Expr>),
    Star(Box<Expr>),
    Optional(Box<Expr>),
    Not(Box<Expr>),
    UpTo(Box<Expr>),
}

#[derive(Debug)]
pub struct Rule {
    line_start: bool,
    head: Expr,
    tail: Option<Expr>,
}

/// A source of choices: each call gives a number below its argument.
pub type Choose<'a> = &'a mut dyn FnMut(usize) -> usize;

pub fn expr(choose: Choose<'_>, depth: usize) -> Expr {
    let kind = choose(if depth == 0 { 5 } else { 16 });
    let mut part = || Box::new(expr(choose, depth - 1));
    match kind {
        0..=2 => Expr::Char(SYMBOLS[choose(SYMBOLS.len())]),
        3 => Expr::AllBut(SYMBOLS[choose(SYMBOLS.len())]),
        4 => Expr::Any,
        5..=8 => Expr::Concat(part(), part()),
        9 | 10 => Expr::Union(part(), part()),
        11 | 12 => Expr::Star(part()),
        13 => Expr::Optional(part()),
        14 => Expr::Not(part()),
        _ => Expr::UpTo(part()),
    }
}

pub fn rules(choose: Choose<'_>) -> Vec<Rule> {
    let rule = |choose: Choose<'_>| {
        let mut head = expr(choose, 3);
        if head.matches(&[]) {
            head = Expr::Concat(Box::new(expr(choose, 0)), Box::new(head));
        }
        let tail = match choose(5) {
            0 => Some(Expr::LineEnd),
            1 | 2 => Some(expr(choose, 2)),
            _ => None,
        };
        Rule {
            line_start: choose(5) == 0,
            head,
            tail,
        }
    };
    (0..=choose(4)).map(|_| rule(choose)).collect()
}

pub fn random_rules(seed: u64) -> Vec<Rule> {
    let mut rng = Rng::with_seed(seed);
    rules(&mut |bound| rng.usize(..bound))
}

pub fn input(choose: Choose<'_>) -> String {
    (0..choose(13))
        .map(|_| SYMBOLS[choose(SYMBOLS.len())])
        .collect()
}

/// A spec whose tokens are the numbers of its rules.
pub fn spec(rules: &[Rule]) -> String {
    let line = |(index, rule): (usize, &Rule)| {
        let tail = match &rule.tail {
            None => String::new(),
            Some(Expr::LineEnd) => "$".to_owned(),
            Some(tail) => format!(" / {tail}"),
        };
        format!(
            "{}{}{tail} {{ return {index}; }}\n",
            if rule.line_start { "^" } else { "" },
            rule.head
        )
    };
    format!(
        "%%\n%public\n%int\n%%\n{}",
        rules.iter().enumerate().map(line).collect::<String>()
    )
}

impl std::fmt::Display for Expr {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Expr::Char(c) => write!(f, "{}", c.escape_debug()),
            Expr::AllBut(c) => write!(f, "[^{}]", c.escape_debug()),
            Expr::Any => write!(f, "[^]"),
            Expr::LineEnd => write!(f, "\\R"),
            Expr::Concat(a, b) => write!(f, "({a} {b})"),
            Expr::Union(a, b) => write!(f, "({a} | {b})"),
            Expr::Star(a) => write!(f, "({a}*)"),
            Expr::Optional(a) => write!(f, "({a}?)"),
            Expr::Not(a) => write!(f, "(!{a})"),
            Expr::UpTo(a) => write!(f, "(~{a})"),
        }
    }
}

/// Whether the characters from `i` to `j` match, as `table[i][j]`.
type Table = Vec<Vec<bool>>;

impl Expr {
    pub fn matches(&self, text: &[char]) -> bool {
        self.table(text)[0][text.len()]
    }

    fn table(&self, text: &[char]) -> Table {
        let n = text.len();
        let table = |holds: &dyn Fn(usize, usize) -> bool| -> Table {
            (0..=n)
                .map(|i| (0..=n).map(|j| i <= j && holds(i, j)).collect())
                .collect()
        };
        let concat = |a: &Table, b: &Table| table(&|i, j| (i..=j).any(|k| a[i][k] && b[k][j]));
        let either = |a: &Table, b: &Table| table(&|i, j| a[i][j] || b[i][j]);
        let not = |a: &Table| table(&|i, j| !a[i][j]);
        let (empty, anything) = (table(&|i, j| i == j), table(&|_, _| true));
        match self {
            Expr::Char(c) => table(&|i, j| text[i..j] == [*c]),
            Expr::AllBut(c) => table(&|i, j| j == i + 1 && text[i] != *c),
            Expr::Any => table(&|i, j| j == i + 1),
            Expr::LineEnd => table(&|i, j| matches!(text[i..j], ['\r'] | ['\n'] | ['\r', '\n'])),
            Expr::Concat(a, b) => concat(&a.table(text), &b.table(text)),
            Expr::Union(a, b) => either(&a.table(text), &b.table(text)),
            Expr::Optional(a) => either(&a.table(text), &empty),
            // Each squaring doubles the number of repeats that are covered.
            Expr::Star(a) => (0..=n.max(1).ilog2())
                .fold(either(&a.table(text), &empty), |some, _| {
                    concat(&some, &some)
                }),
            Expr::Not(a) => not(&a.table(text)),
            Expr::UpTo(a) => concat(
                &not(&concat(&concat(&anything, &a.table(text)), &anything)),
                &a.table(text),
            ),
        }
    }
}

/// The tokens of `input`: the longest match with its context, then the earliest rule, then the longest head.
pub fn tokens(rules: &[Rule], input: &str) -> Vec<Token> {
    let text: Vec<char> = input.chars().collect();
    let offset = |at: usize| -> usize { text[..at].iter().map(|c| c.len_utf8()).sum() };
    let tables: Vec<(Table, Option<Table>)> = rules
        .iter()
        .map(|rule| {
            (
                rule.head.table(&text),
                rule.tail.as_ref().map(|tail| tail.table(&text)),
            )
        })
        .collect();
    let (mut found, mut at) = (Vec::new(), 0);
    while at < text.len() {
        let starts_line =
            at == 0 || text[at - 1] == '\n' || text[at - 1] == '\r' && text[at] != '\n';
        let head_end = |rule: usize, end: usize| {
            let (head, tail) = &tables[rule];
            (at..=end).rfind(|&split| {
                head[at][split] && tail.as_ref().map_or(split == end, |tail| tail[split][end])
            })
        };
        let active = (0..rules.len()).filter(|&rule| starts_line || !rules[rule].line_start);
        let best = (at..=text.len()).rev().find_map(|end| {
            active
                .clone()
                .find_map(|rule| Some((Some(rule), head_end(rule, end)?)))
        });
        let (rule, end) = best.unwrap_or((None, at + 1));
        found.push((rule, offset(at)..offset(end)));
        at = end;
    }
    found
}
