//! The command line. The doc comments here are the help and the man page.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};

const EXAMPLES: &str = "\
Examples:
  lexgen calc.lex -o src/calc.rs           write a scanner
  lexgen calc.lex -o src/calc.rs --check   fail if it is out of date
  lexgen check calc.lex --stats            warnings and sizes
  echo '1 + 2' | lexgen scan calc.lex      try the rules at once
  lexgen sample calc.lex --rule 2          texts on which a rule wins
  lexgen import old.l -o calc.lex          port a flex or JFlex file
  lexgen graph calc.lex --format mermaid   draw the automaton
  lexgen equiv old.lex new.lex             prove that a change changed nothing

Exit status: 0 fine, 1 a finding, 2 bad usage or I/O.";

/// Generates fast, linear-time Rust scanners from JFlex-style specs, and explains lexers.
#[derive(Parser)]
#[command(name = "lexgen", version = lexgen_core::versions().trim_start_matches("lexgen ").to_owned(), after_help = EXAMPLES)]
#[command(
    args_conflicts_with_subcommands = true,
    subcommand_negates_reqs = true,
    arg_required_else_help = true
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub generate: Generate,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Common {
    /// Change a limit, as in dfa_states=1000000
    #[arg(long, global = true, value_name = "NAME=N", value_parser = limit)]
    pub limit: Vec<(String, usize)>,
    /// How to print errors and warnings
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human")]
    pub message_format: MessageFormat,
    /// When to use colour
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub color: clap::ColorChoice,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum MessageFormat {
    Human,
    Json,
}

#[derive(Args)]
pub struct Generate {
    /// The spec, or - for standard input
    #[arg(required = true)]
    pub spec: Option<PathBuf>,
    /// The file to write, or - for standard output, the default
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Write nothing, and fail if FILE is not up to date
    #[arg(long, requires = "output")]
    pub check: bool,
    /// Use only `core`: no streaming, and a state stack of 32
    #[arg(long)]
    pub no_std: bool,
    /// Use only the portable scan loop, which has no `unsafe`
    #[arg(long)]
    pub no_unsafe: bool,
    /// Depend on the package lexgen-rs in place of carrying the runtime
    #[arg(long, conflicts_with = "no_unsafe")]
    pub link_runtime: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Report errors and warnings, and write nothing
    #[command(after_help = "Example:\n  lexgen check calc.lex --deny-warnings")]
    Check(Check),
    /// Tokenize input at once, compiling no Rust
    #[command(after_help = "Example:\n  echo '1 + 2' | lexgen scan calc.lex --format json")]
    Scan(Scan),
    /// Turn a flex or JFlex file into a spec
    #[command(after_help = "Example:\n  lexgen import scanner.l -o scanner.lex")]
    Import(Import),
    /// Draw an automaton, or print its transition table
    #[command(after_help = with_subjects("lexgen graph -e '(a|b)* abb' --stage nfa --format svg > \
        nfa.svg"))]
    Graph(Graph),
    /// Print the language as one pattern, without ! or ~
    #[command(after_help = with_subjects("lexgen regex calc.lex --rule 2"))]
    Regex(Regex),
    /// Prove two lexers or languages the same, or show a shortest input on which they differ
    #[command(after_help = with_subjects("lexgen equiv old.lex new.lex"))]
    Equiv(Subjects),
    /// Accept or reject a word by running the NFA itself
    #[command(after_help = with_subjects("lexgen match -e '[01]* 1 [01]{2}' 0100 --trace"))]
    Match(Match),
    /// Print varied texts on which a rule wins, one a line, as JSON strings
    #[command(after_help = with_subjects("lexgen sample calc.lex --rule 2 --count 100"))]
    Sample(Sample),
    /// Run a language server for specs, JFlex and flex files, on standard input and output
    #[command(after_help = "An editor starts it. Example, for Neovim:\n  \
        vim.lsp.config('lexgen', { cmd = { 'lexgen', 'lsp' }, filetypes = { 'lexgen' } })")]
    Lsp(Lsp),
    /// Print completions for a shell
    #[command(
        after_help = "Example:\n  lexgen completions bash > ~/.local/share/bash-completion/completions/lexgen"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    #[command(after_help = "Example:\n  lexgen man > lexgen.1")]
    Man,
}

#[derive(Args)]
pub struct Check {
    /// A spec, a flex file, a Rust file with a token enum, or - for standard input
    pub spec: PathBuf,
    /// Fail on warnings too
    #[arg(long)]
    pub deny_warnings: bool,
    /// Print the size of each stage, and which rules force back-up
    #[arg(long)]
    pub stats: bool,
    #[command(flatten)]
    pub notation: Notation,
}

#[derive(Args, Default)]
pub struct Notation {
    /// All symbols, as in ab: the universe of !, [^] and --complete
    #[arg(long, value_name = "CHARACTERS", allow_hyphen_values = true)]
    pub alphabet: Option<String>,
    /// Read and print patterns with + for union, ε and ∅; read ∩, ¬, r^2, sets such as {0,1},
    /// labels such as a, b and productions such as S → 0A
    #[arg(long)]
    pub textbook: bool,
    /// Leave out the warnings of this name
    #[arg(long, value_name = "WARNING", value_delimiter = ',')]
    pub allow: Vec<String>,
}

#[derive(Args)]
pub struct Import {
    /// A flex or JFlex file, or - for standard input
    pub file: PathBuf,
    /// The file to write, or - for standard output, the default
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Replace FILE if it exists
    #[arg(long, requires = "output")]
    pub force: bool,
    /// Scan &str, even where that changes what a flex file matches beyond ASCII
    #[arg(long)]
    pub text: bool,
}

#[derive(Args)]
pub struct Scan {
    /// A spec, a flex file, or a Rust file with a token enum
    pub spec: PathBuf,
    /// The text to scan, or - for standard input
    #[arg(default_value = "-")]
    pub input: PathBuf,
    /// The lexical state to start in
    #[arg(long)]
    pub state: Option<String>,
    /// Do not follow changes of lexical state
    #[arg(long)]
    pub stay: bool,
    /// How to print the matches
    #[arg(long, default_value = "table")]
    pub format: ScanFormat,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ScanFormat {
    /// A row for each match
    Table,
    /// The input, highlighted by rule
    Color,
    /// An object a line for each match
    Json,
}

fn with_subjects(example: &str) -> String {
    format!(
        "A SUBJECT is a spec, a flex file (.l), a Rust file with a token enum (of several, FILE.rs::Name),\n\
         an automaton (.fsm), a right-linear grammar (.grammar), -e PATTERN, or - for a spec on standard input.\n\nExample:\n  {example}"
    )
}

#[derive(Args)]
#[group(required = true, multiple = false)]
pub struct OneSubject {
    /// The file
    pub subject: Option<PathBuf>,
    /// A pattern in the syntax of specs, in place of a file
    #[arg(short = 'e', value_name = "PATTERN", allow_hyphen_values = true)]
    pub pattern: Option<String>,
}

#[derive(Args)]
pub struct Subjects {
    /// Two subjects in all
    #[arg(value_name = "SUBJECT")]
    pub files: Vec<PathBuf>,
    /// A pattern in the syntax of specs, in place of a file
    #[arg(short = 'e', value_name = "PATTERN", allow_hyphen_values = true)]
    pub patterns: Vec<String>,
    /// Whether a pattern came before a file.
    #[arg(skip)]
    pub pattern_first: bool,
    #[command(flatten)]
    pub notation: Notation,
}

#[derive(Args)]
pub struct Part {
    /// Only this rule, counted from 1: for graph its whole pattern, for regex what it wins
    #[arg(long, value_name = "N")]
    pub rule: Option<usize>,
    /// Only this lexical state; regex takes the initial one by default
    #[arg(long)]
    pub state: Option<String>,
}

#[derive(Args)]
pub struct Graph {
    #[command(flatten)]
    pub subject: OneSubject,
    /// Which automaton
    #[arg(long, default_value = "min")]
    pub stage: Stage,
    /// How to write it; with --steps or --all-subsets the default is table
    #[arg(
        long,
        default_value = "dot",
        default_value_if("steps", "true", "table"),
        default_value_if("all_subsets", "true", "table")
    )]
    pub format: GraphFormat,
    /// Add the dead state, and the moves to it
    #[arg(long)]
    pub complete: bool,
    /// With --stage dfa, label each state with its NFA states; with --stage min, with the states
    /// that it merges
    #[arg(long)]
    pub sets: bool,
    /// With --stage dfa, show every set of the states of an NFA with up to 12, and mark the
    /// unreachable ones
    #[arg(long)]
    pub all_subsets: bool,
    /// Show the working first: Thompson's construction, products, ε-closures, subsets and table
    /// filling
    #[arg(long)]
    pub steps: bool,
    #[command(flatten)]
    pub notation: Notation,
    #[command(flatten)]
    pub part: Part,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Stage {
    /// Thompson's ε-NFA
    Nfa,
    /// That NFA without ε-moves
    EpsFree,
    /// The DFA of the subset construction
    Dfa,
    /// The minimal DFA
    Min,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum GraphFormat {
    /// A diagram for Graphviz
    Dot,
    /// A diagram for Mermaid
    Mermaid,
    /// A picture, which needs Graphviz
    Svg,
    /// A picture for LaTeX
    Tikz,
    /// The states and edges as JSON
    Json,
    /// The transition table
    Table,
    /// An .fsm file, which lexgen reads back
    Fsm,
    /// A right-linear grammar, which lexgen reads back
    Grammar,
}

#[derive(Args)]
pub struct Regex {
    #[command(flatten)]
    pub subject: OneSubject,
    /// How to turn the automaton into a pattern
    #[arg(long, default_value = "elimination")]
    pub method: Method,
    /// Take these states first, as in q1,q0, and convert only the automaton that has them
    #[arg(long, value_name = "STATES")]
    pub order: Option<String>,
    /// Show the working first, with the law behind each simplification
    #[arg(long)]
    pub steps: bool,
    #[command(flatten)]
    pub notation: Notation,
    #[command(flatten)]
    pub part: Part,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Method {
    /// Remove one state at a time
    Elimination,
    /// Kleene's construction of paths
    Kleene,
    /// Equations over outgoing edges, and Arden's rule
    Arden,
    /// Equations over incoming edges, and Arden's rule
    Brzozowski,
}

#[derive(Args)]
#[command(override_usage = "lexgen match [OPTIONS] <SUBJECT|-e <PATTERN>> <WORD>")]
pub struct Match {
    /// The file, unless -e is given, and then the word, which may be empty
    #[arg(
        value_name = "SUBJECT WORD",
        required = true,
        allow_negative_numbers = true
    )]
    pub operands: Vec<OsString>,
    /// A pattern in the syntax of specs, in place of a file
    #[arg(short = 'e', value_name = "PATTERN", allow_hyphen_values = true)]
    pub pattern: Option<String>,
    /// Show the set of states after each character
    #[arg(long)]
    pub trace: bool,
    /// List the first 100 runs as a depth-first search tries them, and count all
    #[arg(long)]
    pub runs: bool,
    #[command(flatten)]
    pub notation: Notation,
}

#[derive(Args)]
pub struct Sample {
    #[command(flatten)]
    pub subject: OneSubject,
    /// Only this rule, counted from 1
    #[arg(long, value_name = "N")]
    pub rule: Option<usize>,
    /// How many texts for each rule, if it has that many
    #[arg(long, value_name = "N", default_value = "5")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=100_000))]
    pub count: u32,
    /// The same seed gives the same texts
    #[arg(long, value_name = "N", default_value = "0")]
    pub seed: u64,
    /// Only this lexical state; by default, the first in which the rule wins
    #[arg(long)]
    pub state: Option<String>,
    #[command(flatten)]
    pub notation: Notation,
}

#[derive(Args)]
pub struct Lsp {
    /// Leave out the warnings of this name
    #[arg(long, value_name = "WARNING", value_delimiter = ',')]
    pub allow: Vec<String>,
    /// Some editors always pass this
    #[arg(long, hide = true)]
    pub stdio: bool,
}

fn limit(text: &str) -> Result<(String, usize), String> {
    let (name, value) = text.split_once('=').ok_or("expected NAME=N")?;
    let value: usize = value
        .replace('_', "")
        .parse()
        .map_err(|_| "expected a number after `=`")?;
    lexgen_core::Limits::default()
        .set(name, value)
        .map_err(|error| error.to_string())?;
    Ok((name.to_owned(), value))
}

/// Reads the command line, or exits with the usage.
pub fn parse() -> Arguments {
    let mut words: Vec<OsString> = std::env::args_os().collect();
    let command = Arguments::command();
    let is_command = |word: &OsString| word == "help" || command.find_subcommand(word).is_some();

    // Options that every command has may stand before its name too.
    let mut first = 1;
    while let Some(option) = words
        .get(first)
        .and_then(|word| word.to_str()?.strip_prefix("--"))
    {
        let name = option.split('=').next();
        if !command
            .get_arguments()
            .any(|known| known.is_global_set() && known.get_long() == name)
        {
            break;
        }
        first += if option.contains('=') { 1 } else { 2 };
    }
    match words.get(first) {
        // clap wants the name of the command first.
        Some(word) if is_command(word) => words[1..=first].rotate_right(1),
        // A bare word that names no file is more likely a mistyped command than a missing spec.
        Some(word)
            if word
                .to_str()
                .is_some_and(|word| word.chars().all(char::is_alphabetic))
                && !Path::new(word).exists() =>
        {
            let commands =
                clap::Command::new("lexgen").subcommands(command.get_subcommands().cloned());
            commands
                .override_usage("lexgen <COMMAND>\n       lexgen <SPEC> [-o FILE]")
                .get_matches_from([&words[0], word]);
        }
        _ => {}
    }
    let matches = command.get_matches_from(words);
    let mut arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    if let (Some(Command::Equiv(subjects)), Some((_, matches))) =
        (&mut arguments.command, matches.subcommand())
    {
        subjects.pattern_first = matches.index_of("patterns") < matches.index_of("files");
    }
    arguments
}
