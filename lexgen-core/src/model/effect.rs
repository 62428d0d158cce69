//! What a rule does with its match, as far as the analyses can tell without running its code.
//!
//! A front end works this out once. No later stage reads the text of an action again, other than to
//! compare or show it.

/// What a match gives to the caller of the lexer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Yield {
    /// The token of this name.
    Token(String),
    Skip,
}

impl Yield {
    /// The name of the token, or `skip`.
    pub fn name(&self) -> &str {
        match self {
            Yield::Token(name) => name,
            Yield::Skip => "skip",
        }
    }
}

/// The action of a rule, in a form by which the rules of two lexers can correspond.
#[derive(Clone, Debug)]
pub(crate) enum Effect {
    /// The rule names what it gives, as those of an enum do.
    Declared(Yield),
    /// The rule runs code.
    Code {
        /// The code without its layout and comments.
        text: String,
        /// What the code gives, if that is plain to see: `Plus` for `{ count(); Token::Plus }`.
        yields: Option<Yield>,
        /// Whether it ends with the name of that token, as `return PLUS;` does and
        /// `return MAKE(x);` does not.
        ends_with_token: bool,
    },
}

impl Effect {
    /// Code of which nothing is known but its text.
    pub fn opaque(text: String) -> Effect {
        Effect::Code {
            text,
            yields: None,
            ends_with_token: false,
        }
    }

    /// The effect as messages show it. Two rules with the same text do the same.
    pub fn text(&self) -> &str {
        match self {
            Effect::Declared(yields) => yields.name(),
            Effect::Code { text, .. } => text,
        }
    }

    /// What the rule gives, if that is known.
    pub fn yields(&self) -> Option<&Yield> {
        match self {
            Effect::Declared(yields) => Some(yields),
            Effect::Code { yields, .. } => yields.as_ref(),
        }
    }

    /// What has to be equal for this effect to correspond to one in a lexer whose actions have the
    /// form `other`.
    pub fn key(&self, other: ActionForm) -> &str {
        match (other, self.yields()) {
            (ActionForm::Variants, Some(yields)) => yields.name(),
            _ => self.text(),
        }
    }
}

/// How the rules of a lexer say what they do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ActionForm {
    /// Each has a block of code, which makes its changes of lexical state too.
    Code,
    /// Each names a variant of an enum, and has its callback and its changes of lexical state
    /// beside that.
    Variants,
}

/// The language that the code of a lexer is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HostLanguage {
    /// A spec does not say which of the two it holds.
    RustOrJava,
    C,
}

impl HostLanguage {
    /// Whether the language keeps text as its bytes. A lexer of bytes in it may then be meant for
    /// UTF-8 text.
    pub fn has_text_as_bytes(self) -> bool {
        self == HostLanguage::C
    }
}

/// A change of lexical state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    Begin(usize),
    Push(usize),
    Pop,
}

/// Whether a rule can leave its lexical state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Movement {
    /// It has no change of state, or only one to a state in which it is active.
    Stays,
    /// `Rule::moves` has all its changes of state.
    Known,
    /// Its code has further changes, such as one under an `if`.
    Hidden,
}

/// What happens at the end of input in one lexical state.
#[derive(Clone, Debug)]
pub(crate) struct EndAction {
    pub effect: Effect,
    /// The changes of state that an attribute declares. Those in code are part of `effect`.
    pub moves: Vec<Move>,
}
