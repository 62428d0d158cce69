//! `lexgen graph`, `regex`, `equiv` and `match`.

use std::io::{self, Write};

use lexgen_core::internal::{
    acceptance, choose_one_language, equivalence, numbered_rule, spelled_word, state_list,
    trace_lines,
};
use lexgen_core::{Diagram, DiagramOptions, Method, PatternOptions, RuleId, Stage, Subject};

use crate::arguments::{self, GraphFormat, Notation, OneSubject, Part, Subjects};
use crate::console::{Console, Failure, Outcome, Status, is_dash};

impl OneSubject {
    pub fn open(&self, console: &Console, notation: &Notation) -> Result<Subject, Failure> {
        let subject = match &self.subject {
            Some(path) => console.open(path, notation)?,
            None => console.pattern(self.pattern.as_deref().unwrap_or_default(), notation)?,
        };
        console.report(&subject.notation_warnings());
        Ok(subject)
    }
}

impl Part {
    /// The rule, once it and the state are known to exist.
    fn checked_rule(&self, subject: &Subject) -> Result<Option<RuleId>, Failure> {
        let grammar = subject.grammar();
        self.state
            .iter()
            .try_for_each(|state| grammar.state_index(state).map(drop))?;
        let rule = self.rule.map(|number| numbered_rule(grammar, number));
        Ok(rule.transpose()?)
    }
}

pub fn graph(arguments: &arguments::Graph, console: &Console) -> Outcome {
    if arguments.sets
        && !matches!(
            arguments.stage,
            arguments::Stage::Dfa | arguments::Stage::Min
        )
    {
        return Err(Failure::Message(
            "only the states of `--stage dfa` and `--stage min` have sets".to_owned(),
        ));
    }
    if arguments.all_subsets && arguments.stage != arguments::Stage::Dfa {
        return Err(Failure::Message(
            "`--all-subsets` needs `--stage dfa`".to_owned(),
        ));
    }
    let subject = arguments.subject.open(console, &arguments.notation)?;
    let mut options = DiagramOptions::default();
    options.rule = arguments.part.checked_rule(&subject)?;
    options.state = arguments.part.state.clone();
    if matches!(arguments.format, GraphFormat::Fsm | GraphFormat::Grammar) {
        choose_one_language(subject.grammar(), &mut options);
    }
    options.all_subsets = arguments.all_subsets;
    options.sets = arguments.sets || arguments.steps;
    // Programs read the names in JSON, so those stay numbers.
    options.letters = arguments.steps && arguments.format != GraphFormat::Json;
    options.stage = match arguments.stage {
        arguments::Stage::Nfa => Stage::Nfa,
        arguments::Stage::EpsFree => Stage::EpsilonFree,
        arguments::Stage::Dfa => Stage::Dfa,
        arguments::Stage::Min => Stage::Minimal,
    };
    let diagram =
        Diagram::new(subject.grammar(), &options).map_err(|error| subject.report(error))?;
    let diagram = if arguments.complete {
        diagram.completed()
    } else {
        diagram
    };
    let text = match arguments.format {
        GraphFormat::Dot => Ok(diagram.to_dot()),
        GraphFormat::Mermaid => {
            if let Some(warning) = diagram.mermaid_warning() {
                console.warning(&warning);
            }
            Ok(diagram.to_mermaid())
        }
        GraphFormat::Table => diagram.to_table(),
        GraphFormat::Json => Ok(diagram.to_json()),
        GraphFormat::Svg => Ok(diagram
            .to_svg()
            .map_err(|error| Failure::Message(error.to_string()))?),
        GraphFormat::Tikz => diagram.to_tikz(),
        GraphFormat::Fsm => diagram.to_fsm(),
        GraphFormat::Grammar => diagram.to_grammar(),
    };
    let text = text.map_err(|error| subject.report(error))?;
    if arguments.steps {
        let steps =
            Diagram::steps(subject.grammar(), &options).map_err(|error| subject.report(error))?;
        // The other formats are read by programs, which the steps would upset.
        if arguments.format == GraphFormat::Table {
            io::stdout().write_all(steps.as_bytes())?
        } else {
            console.note(&steps)
        }
    }
    io::stdout().write_all(text.as_bytes())?;
    Ok(Status::Fine)
}

pub fn regex(arguments: &arguments::Regex, console: &Console) -> Outcome {
    let subject = arguments.subject.open(console, &arguments.notation)?;
    let mut options = PatternOptions::default();
    options.rule = arguments.part.checked_rule(&subject)?;
    options.state = arguments.part.state.clone();
    options.steps = arguments.steps;
    options.method = match arguments.method {
        arguments::Method::Elimination => Method::Elimination,
        arguments::Method::Kleene => Method::Kleene,
        arguments::Method::Arden => Method::Arden,
        arguments::Method::Brzozowski => Method::Brzozowski,
    };
    options.order = arguments.order.as_deref().map_or(Vec::new(), state_list);
    // This refuses what the derive would, such as a tie. A plain language may do without its DFA.
    if subject.is_lexer() {
        subject.compile()?;
    }
    // A wrong name is bad usage, and no fault of the subject.
    if !options.order.is_empty() {
        lexgen_core::internal::check_order(subject.grammar(), &options)?;
    }
    let pattern = subject
        .grammar()
        .to_pattern(&options)
        .map_err(|error| subject.report(error))?;
    writeln!(io::stdout(), "{pattern}")?;
    Ok(Status::Fine)
}

pub fn equiv(arguments: &Subjects, console: &Console) -> Outcome {
    if arguments.files.len() + arguments.patterns.len() != 2 {
        return Err(Failure::Message(
            "`equiv` takes two subjects, each a file or `-e PATTERN`".to_owned(),
        ));
    }
    if arguments.files.iter().filter(|path| is_dash(path)).count() == 2 {
        return Err(Failure::Message(
            "only one subject can come from standard input".to_owned(),
        ));
    }
    let patterns = arguments
        .patterns
        .iter()
        .map(|pattern| console.pattern(pattern, &arguments.notation));
    let mut subjects: Vec<Subject> = arguments
        .files
        .iter()
        .map(|path| console.open(path, &arguments.notation))
        .chain(patterns)
        .collect::<Result<_, _>>()?;
    for subject in &subjects {
        console.report(&subject.notation_warnings());
    }
    if arguments.pattern_first {
        subjects.rotate_left(arguments.files.len());
    }
    let first = console.during("building the first automaton", || subjects[0].compile())?;
    let second = console.during("building the second automaton", || subjects[1].compile())?;
    let (difference, verdict) = console.during("comparing", || {
        equivalence([&subjects[0], &subjects[1]], [&first, &second])
    })?;
    answer(
        Status::finding_if(difference.is_some()),
        writeln!(io::stdout(), "{verdict}"),
    )
}

pub fn accept(arguments: &arguments::Match, console: &Console) -> Outcome {
    let (file, word) = match (&arguments.operands[..], &arguments.pattern) {
        ([file, word], None) => (Some(file.into()), word),
        ([word], Some(_)) => (None, word),
        _ => {
            return Err(Failure::Message(
                "`match` takes a file or `-e PATTERN`, and then one word".to_owned(),
            ));
        }
    };
    let word = word
        .to_str()
        .ok_or(Failure::Message("the word is not UTF-8".to_owned()))?;
    let subject = OneSubject {
        subject: file,
        pattern: arguments.pattern.clone(),
    }
    .open(console, &arguments.notation)?;
    let grammar = subject.grammar();
    let nfa = lexgen_core::thompson(grammar).map_err(|error| subject.report(error))?;
    let word = spelled_word(grammar, word);
    let (is_accepted, verdict) = acceptance(&subject, &nfa, word);
    let trace = arguments.trace.then(|| trace_lines(&nfa, word));
    let runs = arguments.runs.then(|| nfa.runs(word)).transpose();
    let runs = runs.map_err(|error| subject.report(error))?;
    let mut lines = (trace.into_iter().flatten())
        .chain(runs.map(|runs| runs.trim_end().to_owned()))
        .chain([verdict]);
    answer(
        Status::finding_if(!is_accepted),
        lines.try_for_each(|line| writeln!(io::stdout(), "{line}")),
    )
}

/// The status is the answer, so it stands even if nobody reads the words.
fn answer(status: Status, printed: io::Result<()>) -> Outcome {
    match printed {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(status),
    }
}
