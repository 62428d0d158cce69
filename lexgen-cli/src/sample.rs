//! `lexgen sample`. Standard output has only the texts, and what is said about them goes to
//! standard error.

use std::io::{self, BufWriter, Write};

use lexgen_core::internal::{Sampler, Samples, Sampling, numbered_rule};
use lexgen_core::{Example, RuleId, Subject};
use serde_json::Value;

use crate::arguments::Sample;
use crate::console::{Console, Outcome, Status, json_text};
use crate::rules::title;

pub fn run(arguments: &Sample, console: &Console) -> Outcome {
    let subject = arguments.subject.open(console, &arguments.notation)?;
    let grammar = subject.grammar();
    let rules: Vec<RuleId> = match arguments.rule {
        Some(number) => vec![numbered_rule(grammar, number)?],
        None => (0..).map_while(|index| grammar.rule_id(index)).collect(),
    };
    let state = arguments.state.as_deref();
    let sampling = Sampling {
        count: arguments.count as usize,
        seed: arguments.seed,
        state: state.map(|name| grammar.state_index(name)).transpose()?,
    };
    let lexer = console.during("building the automaton", || subject.compile())?;
    let sampler = Sampler::new(&lexer, subject.is_lexer());

    let mut has_any = false;
    let mut out = BufWriter::new(io::stdout().lock());
    for &rule in &rules {
        let samples = sampler.draw(rule, sampling);
        // Most rules are in other states, which needs no word.
        if samples.texts.is_empty() && state.is_some() && rules.len() > 1 {
            continue;
        }
        let is_text = (samples.texts.iter()).all(|text| str::from_utf8(text.bytes()).is_ok());
        let remarks = remarks(&subject, &samples, sampling, is_text);
        if rules.len() > 1 || !remarks.is_empty() {
            let heading = std::iter::once(heading(&subject, rule)).chain(remarks);
            console.note(&format!("{}\n", heading.collect::<Vec<_>>().join("; ")));
        }
        for text in &samples.texts {
            writeln!(out, "{}", json_text(&Value::from(spelled(text, is_text))))?;
        }
        out.flush()?;
        has_any |= !samples.texts.is_empty();
    }
    Ok(Status::finding_if(!has_any))
}

fn heading(subject: &Subject, rule: RuleId) -> String {
    if subject.is_lexer() {
        let title = title(&subject.grammar().rules()[rule.index()]);
        format!("rule {}: {title}", rule.index() + 1)
    } else {
        "the language".to_owned()
    }
}

/// What a reader has to know to use the samples, or to see why they are few.
fn remarks(subject: &Subject, samples: &Samples, sampling: Sampling, is_text: bool) -> Vec<String> {
    let mut remarks = Vec::new();
    if samples.is_end_of_input {
        remarks.push("it matches the end of input, and no text".to_owned());
    } else if samples.is_cut_short {
        remarks.push(format!("the search gave up after {}", samples.texts.len()));
    } else if samples.texts.is_empty() {
        remarks.push(match subject.is_lexer() {
            true if sampling.state.is_some() => "it wins on no text in that state".to_owned(),
            true => "it wins on no text".to_owned(),
            false => "it has no words".to_owned(),
        });
    }
    if sampling.state.is_none() && samples.state != 0 {
        let name = subject.grammar().states().nth(samples.state);
        remarks.extend(name.map(|name| format!("in the state {name}")));
    }
    if !is_text {
        remarks.push("not UTF-8, so each character stands for one byte".to_owned());
    }
    remarks
}

fn spelled(sample: &Example, is_text: bool) -> String {
    if is_text {
        String::from_utf8_lossy(sample.bytes()).into_owned()
    } else {
        sample.bytes().iter().copied().map(char::from).collect()
    }
}
