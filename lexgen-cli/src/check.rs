//! `lexgen check`.

use std::collections::BTreeMap;
use std::io::{self, Write};

use lexgen_core::internal::longer_winners;
use lexgen_core::{Compiled, RuleId, Tier, Tiers};
use serde_json::json;

use crate::arguments::Check;
use crate::console::{Console, Outcome, Status, json_text};
use crate::rules::title;

pub fn run(arguments: &Check, console: &Console) -> Outcome {
    let subject = console.open(&arguments.spec, &arguments.notation)?;
    let compiled = console.during("building the automaton", || subject.compile())?;
    let report = subject.check(&compiled);
    console.report(&report);
    if arguments.stats {
        print_stats(&compiled, console.json)?;
    }
    Ok(Status::finding_if(
        arguments.deny_warnings && !report.diagnostics().is_empty(),
    ))
}

fn print_stats(compiled: &Compiled, as_json: bool) -> io::Result<()> {
    let grammar = compiled.grammar();
    let stats = compiled.stats();
    let mut out = io::stdout().lock();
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
        let mut object: serde_json::Map<_, _> = sizes
            .iter()
            .map(|(name, size)| (name.to_lowercase().replace(' ', "_"), json!(size)))
            .collect();
        object.insert(
            "backup_rules".to_owned(),
            stats
                .backup_rules
                .iter()
                .map(|rule| rule.index() + 1)
                .collect(),
        );
        object.insert("unbounded_backup".to_owned(), json!(stats.unbounded_backup));
        let pair = |(rule, winner): (RuleId, RuleId)| json!({ "rule": rule.index() + 1, "winner": winner.index() + 1 });
        object.insert(
            "longer_winners".to_owned(),
            longer_winners(compiled).into_iter().map(pair).collect(),
        );
        object.insert(
            "tiers".to_owned(),
            grammar
                .states()
                .zip(compiled.tiers())
                .map(tiers_as_json)
                .collect(),
        );
        return writeln!(out, "{}", json_text(&json!({ "stats": object })));
    }
    sizes
        .iter()
        .try_for_each(|(name, size)| writeln!(out, "{name:<20}{size}"))?;
    let backup = match (stats.unbounded_backup, stats.backup_rules.is_empty()) {
        (true, _) => "unbounded, so the scanner remembers long failures",
        (false, false) => "bounded",
        (false, true) => "none",
    };
    writeln!(out, "{:<20}{backup}", "back-up")?;
    let line = |rule: &RuleId| {
        writeln!(
            out,
            "  forced by rule {}: {}",
            rule.index() + 1,
            title(&grammar.rules()[rule.index()])
        )
    };
    stats.backup_rules.iter().try_for_each(line)?;
    print_longer_winners(compiled, &mut out)?;
    grammar
        .states()
        .zip(compiled.tiers())
        .try_for_each(|(name, tiers)| print_tiers(name, &tiers, &mut out))
}

/// Prints the rules that lose to a longer match in spite of their `priority`, if there are any.
fn print_longer_winners(compiled: &Compiled, out: &mut impl Write) -> io::Result<()> {
    let pairs = longer_winners(compiled);
    if !pairs.is_empty() {
        let advice =
            "settles only equal lengths; to win against longer matches, add `beats_longer = true`";
        writeln!(out, "{:<20}{advice}", "priority")?;
    }
    let named = |rule: RuleId| {
        let title = title(&compiled.grammar().rules()[rule.index()]);
        format!("rule {}: {title}", rule.index() + 1)
    };
    pairs.into_iter().try_for_each(|(rule, winner)| {
        writeln!(
            out,
            "  {} loses to the longer {}",
            named(rule),
            named(winner)
        )
    })
}

/// The numbers of the rules of each tier, from 1.
fn rules_by_tier(tiers: &Tiers) -> BTreeMap<Tier, Vec<usize>> {
    let mut rules: BTreeMap<Tier, Vec<usize>> = BTreeMap::new();
    for &(rule, tier) in &tiers.rules {
        rules.entry(tier).or_default().push(rule.index() + 1);
    }
    rules
}

fn tiers_as_json((state, tiers): (&str, Tiers)) -> serde_json::Value {
    let key = |tier: Tier| tier.to_string().replace(' ', "_");
    let rules: serde_json::Map<_, _> = rules_by_tier(&tiers)
        .into_iter()
        .map(|(tier, rules)| (key(tier), json!(rules)))
        .collect();
    // The format has this field, though no rule of today's scanners is in the way of another.
    json!({ "state": state, "rules": rules, "obstacles": [] })
}

fn print_tiers(state: &str, tiers: &Tiers, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "tiers in {state}")?;
    for (tier, rules) in rules_by_tier(tiers) {
        let span = |rules: &[usize]| match rules {
            [first, .., last] => format!("{first}-{last}"),
            _ => rules[0].to_string(),
        };
        let spans: Vec<String> = rules
            .chunk_by(|rule, next| rule + 1 == *next)
            .map(span)
            .collect();
        writeln!(
            out,
            "  {tier:<18}{} {}",
            if rules.len() == 1 { "rule" } else { "rules" },
            spans.join(", ")
        )?;
    }
    Ok(())
}
