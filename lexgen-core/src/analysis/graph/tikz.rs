//! From a diagram to a picture for LaTeX, in the style of TikZ's library `automata`.
//!
//! It is ASCII, so that every TeX engine takes it, and is written to be edited: each state has its
//! coordinates, and each edge its bend.

use std::collections::BTreeMap;

use super::diagram::{Diagram, State};
use super::layout::{Route, lay_out};
use crate::diagnostic::{Diagnostic, clip};

/// More than these make no picture that fits a page.
const MOST_STATES: usize = 64;
const MOST_EDGES: usize = 256;
/// A longer name or label is cut short. That keeps the picture within the 5.7 m that TeX can count.
const LONGEST_TEXT: usize = 16;
/// About how many centimetres a character takes.
const CHARACTER_WIDTH: f64 = 0.19;

/// The Greek letters that TeX has names for.
const GREEK: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota \
    κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma \
    ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega";

impl Diagram {
    /// The diagram as a `tikzpicture`, for a document that has `\usetikzlibrary{automata}`. Fails
    /// on more than 64 states or 256 edges.
    ///
    /// ```
    /// use lexgen_core::{Diagram, DiagramOptions, Subject};
    ///
    /// let subject = Subject::pattern("a", Default::default())?;
    /// let picture = Diagram::new(subject.grammar(), &DiagramOptions::default())?.to_tikz()?;
    /// assert!(picture.contains(r"\path (s0) edge node {\texttt{a}} (s1);"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_tikz(&self) -> Result<String, Diagnostic> {
        let edges = self.moves.len() + self.silent.len();
        if self.states.len() > MOST_STATES || edges > MOST_EDGES {
            let message = format!(
                "a picture for LaTeX can have {MOST_STATES} states and {MOST_EDGES} edges, \
                 and this has {} and {edges}",
                self.states.len()
            );
            return Err(Diagnostic::error(message).help("draw one rule or state"));
        }
        // An ε-move and a move between the same states share one arrow.
        let mut labels = BTreeMap::<(usize, usize), Vec<String>>::new();
        for (from, to, label) in self.edges() {
            labels.entry((from, to)).or_default().push(label);
        }
        let label = |parts: &Vec<String>| clip(&parts.join(", "), LONGEST_TEXT);
        let names = (self.states.iter()).map(|state| clip(&state.name, LONGEST_TEXT));
        let size = (widest(names) + 0.3).max(0.9);
        let layout = lay_out(
            self.states.len(),
            &self.starts(),
            &labels.keys().copied().collect::<Vec<_>>(),
            size / 2.0,
            widest(labels.values().map(label)),
        );

        let mut text = format!(
            "% This needs \\usepackage{{tikz}} and \\usetikzlibrary{{automata}}.\n\
             \\begin{{tikzpicture}}[->, >=stealth, auto, initial text=, \
             every state/.style={{minimum size={size:.1}cm, inner sep=1pt}}]\n"
        );
        for (index, (state, place)) in self.states.iter().zip(&layout.places).enumerate() {
            text += &format!(
                "  \\node[{}] (s{index}) at ({:.1}, {:.1}) {{{}}};\n",
                style(state),
                place.x,
                place.y,
                name(&clip(&state.name, LONGEST_TEXT)),
            );
        }
        for (((from, to), parts), route) in labels.iter().zip(layout.routes) {
            let route = match route {
                Route::Bend(0) => String::new(),
                Route::Bend(left @ 1..) => format!("[bend left={left}]"),
                Route::Bend(left) => format!("[bend right={}, swap]", -left),
                Route::Controls {
                    bend,
                    leaving,
                    arriving,
                    reach,
                } => format!(
                    "[controls=+({leaving:.0}:{reach:.1}) and +({arriving:.0}:{reach:.1}){}]",
                    if bend < 0 { ", swap" } else { "" }
                ),
                Route::Loop(side) => format!("[loop {side}]"),
            };
            let label = typewriter(&label(parts));
            text += &format!("  \\path (s{from}) edge{route} node {{{label}}} (s{to});\n");
        }
        text += &self.legend();
        Ok(text + "\\end{tikzpicture}\n")
    }

    /// A node below the picture with the set or the rule of each state, which would crowd a circle.
    fn legend(&self) -> String {
        let mut lines = Vec::new();
        for state in self.in_order().into_iter().map(|state| &self.states[state]) {
            let notes = clip(&state.notes().join("; "), 5 * LONGEST_TEXT);
            if !notes.is_empty() {
                let name = name(&clip(&state.name, LONGEST_TEXT));
                lines.push(format!("\n    {name}: {}", typewriter(&notes)));
            }
        }
        if lines.is_empty() {
            return String::new();
        }
        format!(
            "  \\node[below right, align=left] at (current bounding box.south west) {{{}}};\n",
            lines.join(" \\\\")
        )
    }
}

/// About how many centimetres the widest of `texts` takes.
fn widest(texts: impl Iterator<Item = String>) -> f64 {
    let characters = texts.map(|text| text.chars().count()).max().unwrap_or(0);
    characters as f64 * CHARACTER_WIDTH
}

fn style(state: &State) -> String {
    let options = [
        (true, "state"),
        (!state.starts.is_empty(), "initial"),
        (!state.accepts.is_empty(), "accepting"),
        (state.is_dead || state.is_unreachable, "dashed"),
    ];
    let chosen = options.iter().filter(|option| option.0);
    chosen.map(|option| option.1).collect::<Vec<_>>().join(", ")
}

/// `q10` as q with an index, and any name of another form as it is.
fn name(name: &str) -> String {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = &name[stem.len()..];
    let is_letter = stem.len() == 1 && stem.starts_with(|c: char| c.is_ascii_alphabetic());
    match (stem, number) {
        ("", _) => format!("${number}$"),
        (_, "") if is_letter => format!("${stem}$"),
        _ if is_letter => format!("${stem}_{{{number}}}$"),
        _ => typewriter(name),
    }
}

/// Any text, in the one font that has all of ASCII.
fn typewriter(text: &str) -> String {
    let greek = |c: char| GREEK.split(' ').find_map(|entry| entry.strip_prefix(c));
    let escaped = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        // These are special to TeX or to a language of babel, and have no short escape.
        '\\' | '^' | '~' | '"' | '`' => format!("\\symbol{{{}}}", u32::from(c)),
        _ if c.is_ascii() => c.to_string(),
        '…' => "\\dots{}".to_owned(),
        '⟨' => "$\\langle$".to_owned(),
        '⟩' => "$\\rangle$".to_owned(),
        '₀'..='₉' => format!("$_{}$", u32::from(c) - u32::from('₀')),
        _ => match greek(c) {
            Some(name) => format!("$\\{name}$"),
            None => format!("U+{:04X}", u32::from(c)),
        },
    };
    // Some fonts make a dash of `--`, and quotes of `<<`.
    let mut escaped_text = String::new();
    for c in text.chars() {
        if "-<>,'".contains(c) && escaped_text.ends_with(c) {
            escaped_text += "{}";
        }
        escaped_text += &escaped(c);
    }
    format!("\\texttt{{{escaped_text}}}")
}
