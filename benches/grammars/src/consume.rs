//! What the benchmark does with each token. `peers/consume.h` does the same in C.

pub use crate::fold::fold;

/// One lexer for one grammar. Each function scans all of its input and returns a checksum of the tokens.
#[derive(Clone, Copy)]
pub struct Engine {
    pub name: &'static str,
    pub grammar: &'static str,
    /// Consumes kind and span without a branch.
    pub fold: fn(&mut Input) -> u64,
    /// Branches on the kind, as a parser does.
    pub branch: fn(&mut Input) -> u64,
}

/// Texts to scan one after the other. C lexers get a copy of the first that ends in `PADDING` NULs.
pub struct Input {
    pub texts: Vec<String>,
    pub terminated: Vec<u8>,
}

impl Input {
    /// flex needs two, and simdjson reads this far past the end.
    pub const PADDING: usize = 64;

    pub fn new(texts: Vec<String>) -> Input {
        Input {
            terminated: [texts[0].as_bytes(), &[0; Input::PADDING]].concat(),
            texts,
        }
    }
}

/// Each arm calls a function of its own, so that a compiler cannot replace the branch with arithmetic.
#[inline(always)]
pub fn branch(sum: u64, kind: usize, start: usize, end: usize) -> u64 {
    match kind % 16 {
        0 => handle::<0>(sum, kind, start, end),
        1 => handle::<1>(sum, kind, start, end),
        2 => handle::<2>(sum, kind, start, end),
        3 => handle::<3>(sum, kind, start, end),
        4 => handle::<4>(sum, kind, start, end),
        5 => handle::<5>(sum, kind, start, end),
        6 => handle::<6>(sum, kind, start, end),
        7 => handle::<7>(sum, kind, start, end),
        8 => handle::<8>(sum, kind, start, end),
        9 => handle::<9>(sum, kind, start, end),
        10 => handle::<10>(sum, kind, start, end),
        11 => handle::<11>(sum, kind, start, end),
        12 => handle::<12>(sum, kind, start, end),
        13 => handle::<13>(sum, kind, start, end),
        14 => handle::<14>(sum, kind, start, end),
        _ => handle::<15>(sum, kind, start, end),
    }
}

/// `ARM` makes the bodies differ, so that they are not merged.
#[inline(never)]
fn handle<const ARM: u64>(sum: u64, kind: usize, start: usize, end: usize) -> u64 {
    fold(sum ^ ARM, kind, start, end)
}

/// An `Engine` whose lexer `$new` makes from `$text`, and whose tokens cast to their kinds.
#[macro_export]
macro_rules! engine {
    ($name:literal, $grammar:literal, |$text:ident| $new:expr) => {{
        #[inline(always)]
        fn run<const BRANCHES: bool>(input: &$crate::consume::Input) -> u64 {
            let mut sum = 0;
            for $text in &input.texts {
                let mut lexer = $new;
                while let Some(token) = lexer.next() {
                    let kind = token.map_or(999, |token| token as usize);
                    let span = lexer.span();
                    sum = match BRANCHES {
                        true => $crate::consume::branch(sum, kind, span.start, span.end),
                        false => $crate::consume::fold(sum, kind, span.start, span.end),
                    };
                }
            }
            sum
        }
        $crate::consume::Engine {
            name: $name,
            grammar: $grammar,
            fold: |input| run::<false>(input),
            branch: |input| run::<true>(input),
        }
    }};
}
