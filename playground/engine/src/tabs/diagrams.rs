//! A stage of the automata: as a picture, as text, and with a match that goes through it.

use lexgen_core::internal::{self, Walker, choose_one_language};
use lexgen_core::{Diagram, DiagramOptions};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::refusal::Refusal;
use crate::source::Opened;

/// The steps of one match that can be looked at, besides its last.
const MOST_STEPS: usize = 1000;

#[derive(Clone, Copy, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Stage {
    Nfa,
    EpsFree,
    Dfa,
    Min,
}

/// The options of `lexgen graph`.
#[derive(PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct View {
    stage: Stage,
    rule: Option<usize>,
    state: Option<String>,
    complete: bool,
    sets: bool,
    all_subsets: bool,
}

impl View {
    fn options(&self, opened: &Opened) -> Result<DiagramOptions, Refusal> {
        let mut options = DiagramOptions::default();
        options.stage = match self.stage {
            Stage::Nfa => lexgen_core::Stage::Nfa,
            Stage::EpsFree => lexgen_core::Stage::EpsilonFree,
            Stage::Dfa => lexgen_core::Stage::Dfa,
            Stage::Min => lexgen_core::Stage::Minimal,
        };
        options.rule = opened.rule(self.rule)?;
        options.state = self.state.clone();
        options.sets = self.sets;
        options.all_subsets = self.all_subsets;
        Ok(options)
    }

    pub fn walker(&self, opened: &Opened) -> Result<Walker, Refusal> {
        let grammar = opened.subject()?.grammar();
        Ok(Walker::new(grammar, &self.options(opened)?, self.complete)?)
    }
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Drawing {
    /// The name of each state.
    names: Vec<String>,
    /// The diagram for Graphviz.
    dot: Option<String>,
    /// Why there is no `dot`.
    too_large: Option<String>,
}

pub fn draw(walker: &Walker) -> Drawing {
    let dot = walker.to_dot();
    Drawing {
        names: walker.state_names().map(str::to_owned).collect(),
        too_large: dot.as_ref().err().map(ToString::to_string),
        dot: dot.ok(),
    }
}

/// See `lexgen_core::internal::Walk`.
#[derive(Serialize, Tsify)]
pub struct Walk {
    steps: Vec<Step>,
    omitted: usize,
    reach: usize,
}

/// See `lexgen_core::internal::Step`. Offsets count bytes.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Step {
    offset: usize,
    states: Vec<usize>,
    edges: Vec<usize>,
    is_stuck: bool,
    best: Option<Best>,
}

#[derive(Serialize, Tsify)]
pub struct Best {
    rule: usize,
    end: usize,
}

pub fn walk(
    walker: &Walker,
    input: &str,
    start: usize,
    lexical_state: usize,
) -> Result<Walk, Refusal> {
    let Some(walk) = walker.walk(input, start, lexical_state, MOST_STEPS) else {
        let message = "This token is read in a lexical state that the diagram leaves out.";
        return Err(Refusal(message.to_owned()));
    };
    let step = |step: internal::Step| Step {
        offset: step.offset,
        states: step.states,
        edges: step.edges,
        is_stuck: step.is_stuck,
        best: step.best.map(|(rule, end)| Best {
            rule: rule.index(),
            end,
        }),
    };
    Ok(Walk {
        steps: walk.steps.into_iter().map(step).collect(),
        omitted: walk.omitted,
        reach: walk.reach,
    })
}

#[derive(Clone, Copy, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Format {
    /// The steps, and then the table.
    Steps,
    Table,
    Fsm,
    Grammar,
    Tikz,
    Dot,
    Mermaid,
    Json,
}

/// What `lexgen graph` prints.
pub fn working(opened: &Opened, view: View, format: Format) -> Result<String, Refusal> {
    let grammar = opened.subject()?.grammar();
    let mut options = view.options(opened)?;
    if matches!(format, Format::Fsm | Format::Grammar) {
        choose_one_language(grammar, &mut options);
    }
    options.letters = format == Format::Steps;
    options.sets |= format == Format::Steps;
    let mut diagram = Diagram::new(grammar, &options)?;
    if view.complete {
        diagram = diagram.completed();
    }
    Ok(match format {
        Format::Steps => Diagram::steps(grammar, &options)? + &diagram.to_table()?,
        Format::Table => diagram.to_table()?,
        Format::Fsm => diagram.to_fsm()?,
        Format::Grammar => diagram.to_grammar()?,
        Format::Tikz => diagram.to_tikz()?,
        Format::Dot => diagram.to_dot(),
        Format::Mermaid => diagram.to_mermaid(),
        Format::Json => diagram.to_json(),
    })
}
