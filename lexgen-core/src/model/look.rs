//! Assertions. Each is a condition on the symbol before a place and the symbol after it, so one
//! form serves anchors, word boundaries and negative context alike.

use super::charset::CharSet;

/// What may stand on one side of a place.
#[derive(Clone, Debug)]
pub(crate) struct Side {
    pub symbols: CharSet,
    /// Whether the input may start or end here.
    pub edge: bool,
}

impl Side {
    pub fn of(symbols: CharSet) -> Side {
        Side {
            symbols,
            edge: false,
        }
    }

    /// Only the start or the end of input.
    pub fn edge() -> Side {
        Side::of(CharSet::default()).or_edge()
    }

    pub fn any() -> Side {
        Side::of(CharSet::default()).not()
    }

    pub fn or_edge(self) -> Side {
        Side { edge: true, ..self }
    }

    pub fn not(&self) -> Side {
        Side {
            symbols: self.symbols.complement(),
            edge: !self.edge,
        }
    }

    /// Whether `symbol` may stand here. `None` is the start or the end of input.
    pub fn allows(&self, symbol: Option<u32>) -> bool {
        symbol.map_or(self.edge, |symbol| self.symbols.contains(symbol))
    }
}

/// An assertion, which holds where one of its cases allows both neighbours.
#[derive(Clone, Debug)]
pub(crate) struct Look {
    /// How diagrams show it.
    pub name: String,
    pub cases: Vec<(Side, Side)>,
}

impl Look {
    pub fn new(name: &str, cases: impl Into<Vec<(Side, Side)>>) -> Look {
        Look {
            name: name.to_owned(),
            cases: cases.into(),
        }
    }

    /// The start of a line, where lines end with CR or one of `others`, and CRLF is one line end.
    pub fn line_start(others: CharSet) -> Look {
        let cr = Side::of(CharSet::of(&[0x0D]));
        let lf = Side::of(CharSet::of(&[0x0A]));
        Look::new(
            "^",
            [(Side::of(others).or_edge(), Side::any()), (cr, lf.not())],
        )
    }

    /// The start of a line, where LF alone ends one.
    pub fn after_line_feed() -> Look {
        Look::new(
            "^",
            [(Side::of(CharSet::of(&[0x0A])).or_edge(), Side::any())],
        )
    }

    /// The end of input.
    pub fn end_of_input() -> Look {
        Look::new("end of input", [(Side::any(), Side::edge())])
    }

    /// The same assertion on reversed text.
    pub fn mirrored(self, name: &str) -> Look {
        Look::new(
            name,
            self.cases
                .into_iter()
                .map(|(before, after)| (after, before))
                .collect::<Vec<_>>(),
        )
    }
}
