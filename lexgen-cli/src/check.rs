//! `lexgen check`.

use std::io::{self, Write};

use lexgen_core::{Compiled, RuleId};
use serde_json::json;

use crate::arguments::Check;
use crate::console::{Console, Outcome, Status, json_text};

pub fn run(arguments: &Check, console: &Console) -> Outcome {
    let mut subject = console.open(&arguments.spec)?;
    arguments.allow.iter().try_for_each(|name| subject.allow(name))?;
    let compiled = subject.compile()?;
    let report = subject.check(&compiled);
    console.report(&report);
    if arguments.stats {
        print_stats(&compiled, console.json)?;
    }
    Ok(Status::finding_if(arguments.deny_warnings && !report.diagnostics().is_empty()))
}

fn print_stats(compiled: &Compiled, as_json: bool) -> io::Result<()> {
    let (grammar, stats, mut out) = (compiled.grammar(), compiled.stats(), io::stdout().lock());
    let sizes = [
        ("rules", grammar.rules().len()),
        ("lexical states", grammar.states().len()),
        ("character classes", stats.classes),
        ("NFA states", stats.nfa_states),
        ("DFA states", stats.dfa_states),
        ("minimal DFA states", stats.minimal_states),
        ("table bytes", stats.table_bytes),
    ];
    if as_json {
        let mut object: serde_json::Map<_, _> =
            sizes.iter().map(|(name, size)| (name.to_lowercase().replace(' ', "_"), json!(size))).collect();
        object.insert("backup_rules".to_owned(), stats.backup_rules.iter().map(|rule| rule.index() + 1).collect());
        object.insert("unbounded_backup".to_owned(), json!(stats.unbounded_backup));
        return writeln!(out, "{}", json_text(&json!({ "stats": object })));
    }
    sizes.iter().try_for_each(|(name, size)| writeln!(out, "{name:<20}{size}"))?;
    let backup = match (stats.unbounded_backup, stats.backup_rules.is_empty()) {
        (true, _) => "unbounded, so the scanner remembers long failures",
        (false, false) => "bounded",
        (false, true) => "none",
    };
    writeln!(out, "{:<20}{backup}", "back-up")?;
    let line = |rule: &RuleId| {
        writeln!(out, "  forced by rule {}: {}", rule.index() + 1, grammar.rules()[rule.index()].label())
    };
    stats.backup_rules.iter().try_for_each(line)
}
