//! lexgen-core for the playground's workers.
//!
//! Each call carries all that it needs, so a new worker can take over at any time. What an
//! [`Engine`] remembers only saves work. A call that lexgen refuses throws a string. Anything else
//! that is thrown is a trap, after which the instance must not be used.
//!
//! It is built twice. Without the feature `tabs` it has only what the first tokens wait for.

mod checking;
mod offsets;
mod refusal;
mod source;
#[cfg(feature = "tabs")]
mod tabs;
mod tokens;

use std::rc::Rc;

use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::checking::{Checked, Highlights};
use crate::refusal::Refusal;
use crate::source::{Opened, Source};
use crate::tokens::{Scanning, Tokens};

#[wasm_bindgen]
#[derive(Default)]
pub struct Engine {
    /// The two sources that were used last, the latest at the end.
    opened: Vec<Rc<Opened>>,
    #[cfg(feature = "tabs")]
    drawn: Option<tabs::Drawn>,
}

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Engine {
        // A panic would otherwise be a trap without a message.
        std::panic::set_hook(Box::new(|panic| {
            wasm_bindgen::throw_str(&panic.to_string())
        }));
        Engine::default()
    }

    pub fn highlight(&self, source: Ts<Source>) -> Result<Ts<Highlights>, Refusal> {
        answer(checking::highlights(&source.to_rust()?))
    }

    /// With `has_words`, a plain language does without its DFA.
    pub fn check(&mut self, source: Ts<Source>, has_words: bool) -> Result<Ts<Checked>, Refusal> {
        answer(checking::check(&*self.open(source)?, has_words))
    }

    pub fn scan(
        &mut self,
        source: Ts<Source>,
        input: &str,
        scanning: Ts<Scanning>,
    ) -> Result<Ts<Tokens>, Refusal> {
        let opened = self.open(source)?;
        answer(tokens::scan(&opened, input, &scanning.to_rust()?)?)
    }
}

impl Engine {
    fn open(&mut self, source: Ts<Source>) -> Result<Rc<Opened>, Refusal> {
        let source = source.to_rust()?;
        let opened = match self.opened.iter().position(|known| known.source == source) {
            Some(index) => self.opened.remove(index),
            None => Rc::new(Opened::new(source)?),
        };
        if self.opened.len() == 2 {
            self.opened.remove(0);
        }
        self.opened.push(opened.clone());
        Ok(opened)
    }
}

fn answer<T: Tsify + serde::Serialize>(value: T) -> Result<Ts<T>, Refusal> {
    // `syn` keeps every text that it has parsed until its thread ends, which here is never.
    proc_macro2::extra::invalidate_current_thread_spans();
    Ok(Ts::from_rust(&value)?)
}
