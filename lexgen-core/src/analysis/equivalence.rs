//! Whether two lexers, or two languages, are the same, and if not what shows it.

use super::correspondence::correspondence;
use super::difference::Difference;
use super::language::{Language, same_symbols};
use super::lexers::compare_lexers;
use super::port;
use super::tokenization::{Tokenizer, first_difference};
use crate::automata::example::Example;
use crate::compiled::Compiled;
use crate::diagnostic::Diagnostic;

impl Language {
    /// A shortest text that only one of the languages has, if there is any.
    ///
    /// ```
    /// use lexgen_core::{Language, Pattern};
    ///
    /// let language = |regex| Language::new(&Pattern::regex(regex)?);
    /// assert_eq!(language("(ab)*a")?.compare(&language("a(ba)*")?)?, None);
    /// let difference = language("a+")?.compare(&language("a{1,2}")?)?.unwrap();
    /// assert_eq!(difference.input.unwrap().bytes(), b"aaa");
    /// # Ok::<(), lexgen_core::Diagnostic>(())
    /// ```
    pub fn compare(&self, other: &Language) -> Result<Option<Difference>, Diagnostic> {
        let may_be_text = |language: &Language| language.grammar.host_language.has_text_as_bytes();
        if self.grammar.utf8 != other.grammar.utf8 && (may_be_text(self) || may_be_text(other)) {
            return self.as_utf8_bytes()?.compare(&other.as_utf8_bytes()?);
        }
        same_symbols(&self.grammar, &other.grammar)?;
        // As lexers of one rule, they first differ on just such a text, and the search stops there.
        let symbols = if self.contains("") == other.contains("") {
            let sides = [
                &Tokenizer::new(&self.grammar, &self.dfa, [1])?,
                &Tokenizer::new(&other.grammar, &other.dfa, [1])?,
            ];
            let Some((_, symbols)) = first_difference(sides, [0, 0], &self.grammar.limits)? else {
                return Ok(None);
            };
            symbols
        } else {
            Vec::new()
        };
        let outcome = |language: &Language| match language.dfa.winner_of(&symbols) {
            Some(_) => "accepts it".to_owned(),
            None => "rejects it".to_owned(),
        };
        let input = Some(Example::new(&symbols, self.grammar.utf8));
        Ok(Some(Difference {
            state: None,
            input,
            outcomes: [self, other].map(outcome),
        }))
    }
}

impl Compiled {
    /// Whether, in each lexical state and on all input, both lexers take a token of the same length
    /// with corresponding rules. If not, returns a shortest input that shows it.
    ///
    /// Rules correspond by the text of their actions, or by their variants and changes of state.
    /// Callbacks count only where they tell two rules of a variant apart. Named groups have to
    /// divide each token alike. States correspond by name, and the initial ones always. How far an
    /// error item reaches is not compared.
    ///
    /// The rules of a flex file may also correspond to those of another lexer by position. If that
    /// lexer scans text, only input in UTF-8 counts.
    ///
    /// ```
    /// use lexgen_core::Subject;
    ///
    /// let lexer = |rules| Subject::spec("demo.lex", &format!("%%\n%%\n{rules}"))?.compile();
    /// let old = lexer("if { If }\n[a-z]+ { Name }")?;
    /// assert_eq!(old.compare(&lexer("!(![a-z]+ | if) { Name }\nif { If }")?)?, None);
    /// let difference = old.compare(&lexer("[a-z]+ { Name }\nif { If }")?)?.unwrap();
    /// assert_eq!(difference.input.unwrap().bytes(), b"if");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn compare(&self, other: &Compiled) -> Result<Option<Difference>, Diagnostic> {
        let grammars = [&self.grammar, &other.grammar];
        if grammars[0].host_language != grammars[1].host_language {
            return port::compare_with_flex(grammars);
        }
        same_symbols(grammars[0], grammars[1])?;
        compare_lexers([self, other], correspondence(grammars))
    }
}
