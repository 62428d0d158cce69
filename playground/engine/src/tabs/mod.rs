//! The calls of the tabs other than the table of tokens, and hover, which can wait as they do.

mod diagrams;
mod explaining;
mod generating;
mod hovering;

use lexgen_core::RuleId;
use lexgen_core::internal::{Walker, numbered_rule};
use tsify::Ts;
use wasm_bindgen::prelude::*;

use self::diagrams::{Drawing, Format, View, Walk};
use self::explaining::{Comparison, Conversion};
use self::generating::{Output, Target};
use self::hovering::Hover;
use crate::refusal::Refusal;
use crate::source::{Opened, Source};
use crate::{Engine, answer};

/// The last diagram, which each walk needs again.
pub type Drawn = (Source, View, Walker);

#[wasm_bindgen]
impl Engine {
    pub fn hover(&mut self, source: Ts<Source>, place: u32) -> Result<Ts<Hover>, Refusal> {
        answer(hovering::hover(&*self.open(source)?, place))
    }

    pub fn draw(&mut self, source: Ts<Source>, view: Ts<View>) -> Result<Ts<Drawing>, Refusal> {
        answer(diagrams::draw(self.walker(source, view)?))
    }

    /// Follows the match that starts at the byte `start`.
    pub fn walk(
        &mut self,
        source: Ts<Source>,
        view: Ts<View>,
        input: &str,
        start: usize,
        lexical_state: usize,
    ) -> Result<Ts<Walk>, Refusal> {
        let walker = self.walker(source, view)?;
        answer(diagrams::walk(walker, input, start, lexical_state)?)
    }

    pub fn working(
        &mut self,
        source: Ts<Source>,
        view: Ts<View>,
        format: Ts<Format>,
    ) -> Result<String, Refusal> {
        diagrams::working(&*self.open(source)?, view.to_rust()?, format.to_rust()?)
    }

    pub fn pattern(
        &mut self,
        source: Ts<Source>,
        conversion: Ts<Conversion>,
    ) -> Result<String, Refusal> {
        explaining::pattern(&*self.open(source)?, &conversion.to_rust()?)
    }

    pub fn runs(&mut self, source: Ts<Source>, word: &str) -> Result<String, Refusal> {
        explaining::runs(&*self.open(source)?, word)
    }

    pub fn compare(
        &mut self,
        first: Ts<Source>,
        second: Ts<Source>,
    ) -> Result<Ts<Comparison>, Refusal> {
        let (first, second) = (self.open(first)?, self.open(second)?);
        answer(explaining::compare(&first, &second)?)
    }

    pub fn generate(
        &mut self,
        source: Ts<Source>,
        target: Ts<Target>,
    ) -> Result<Ts<Output>, Refusal> {
        let opened = self.open(source)?;
        answer(generating::generate(&opened, &target.to_rust()?)?)
    }

    pub fn import(&self, source: Ts<Source>, as_text: bool) -> Result<Ts<Output>, Refusal> {
        answer(generating::import(&source.to_rust()?, as_text)?)
    }
}

impl Engine {
    fn walker(&mut self, source: Ts<Source>, view: Ts<View>) -> Result<&Walker, Refusal> {
        let (opened, view) = (self.open(source)?, view.to_rust()?);
        let known = self.drawn.take();
        let walker = match known.filter(|known| known.0 == opened.source && known.1 == view) {
            Some((.., walker)) => walker,
            None => view.walker(&opened)?,
        };
        Ok(&self.drawn.insert((opened.source.clone(), view, walker)).2)
    }
}

impl Opened {
    /// The rule at `index`, if one is asked for.
    fn rule(&self, index: Option<usize>) -> Result<Option<RuleId>, Refusal> {
        let grammar = self.subject()?.grammar();
        let rule = index.map(|index| numbered_rule(grammar, index + 1));
        Ok(rule.transpose()?)
    }
}
