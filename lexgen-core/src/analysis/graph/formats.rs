//! From a diagram to DOT, Mermaid, JSON and SVG. Labels hold no control characters, so each format
//! has only its own punctuation to escape.

use std::io::{self, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use super::diagram::{Diagram, Stage, State};
use crate::diagnostic::clip;

/// A longer label is cut short in a picture.
const LONGEST_LABEL: usize = 40;
/// Graphviz can take hours over a tangled graph. It gets this long, and with more edges than these
/// is not even asked.
const PATIENCE: Duration = Duration::from_secs(10);
pub(super) const MOST_SVG_EDGES: usize = 600;
/// Mermaid's defaults for `maxEdges` and `maxTextSize`.
const MOST_MERMAID_EDGES: usize = 500;
const MOST_MERMAID_CHARACTERS: usize = 50_000;
/// Mermaid looks for these even inside a quoted label.
const MERMAID_WORDS: [&str; 4] = ["style", "classDef", "direction", "fa-"];

impl State {
    fn lines(&self) -> Vec<String> {
        let set = (self.set.iter().filter(|_| self.shown_set().is_some()))
            .map(|set| format!("{{{}}}", clip(&set.join(", "), 2 * LONGEST_LABEL)));
        std::iter::once(clip(&self.name, LONGEST_LABEL))
            .chain(set)
            .chain(self.remarks())
            .collect()
    }
}

impl Diagram {
    /// The diagram in Graphviz's DOT language.
    pub fn to_dot(&self) -> String {
        self.dot(|_| String::new())
    }

    /// The DOT in which each edge has the further attributes that `attributes` gives for its index.
    pub(super) fn dot(&self, attributes: impl Fn(usize) -> String) -> String {
        let escape = |text: &str| {
            text.replace('\\', r"\\")
                .replace('"', "\\\"")
                .replace('&', "&amp;")
        };
        let mut dot = String::from(
            "digraph lexer {\n  rankdir=LR;\n  node [shape=circle, fontname=\"monospace\"];\n  edge [fontname=\"monospace\"];\n",
        );
        for (index, state) in self.states.iter().enumerate() {
            let lines: Vec<String> = state.lines().iter().map(|line| escape(line)).collect();
            let shape = if lines.len() > 1 {
                ", shape=box, style=rounded"
            } else if state.is_dead {
                ", style=dashed"
            } else {
                ""
            };
            dot += &format!(
                "  s{index} [label=\"{}\"{shape}{}];\n",
                lines.join(r"\n"),
                if state.accepts.is_empty() {
                    ""
                } else {
                    ", peripheries=2"
                }
            );
            for (number, start) in state.starts.iter().enumerate() {
                let shape = if start.is_empty() {
                    "point"
                } else {
                    "plaintext"
                };
                dot += &format!(
                    "  start{index}_{number} [label=\"{}\", shape={shape}];\n  start{index}_{number} -> s{index};\n",
                    escape(start)
                );
            }
        }
        for (index, (from, to, label)) in self.edges().into_iter().enumerate() {
            dot += &format!(
                "  s{from} -> s{to} [label=\"{}\"{}];\n",
                escape(&clip(&label, LONGEST_LABEL)),
                attributes(index)
            );
        }
        dot + "}\n"
    }

    /// The diagram as a Mermaid flowchart.
    pub fn to_mermaid(&self) -> String {
        let is_plain = |c: char| c.is_alphanumeric() || !c.is_ascii() || " ,:[]?|^{}=".contains(c);
        let escape = |text: &str| -> String {
            // At the start, `-` and `+` could begin a list in Markdown.
            let starts_word = |at: usize| {
                MERMAID_WORDS
                    .iter()
                    .any(|word| text[at..].starts_with(word))
            };
            let stays =
                |at: usize, c: char| is_plain(c) && !starts_word(at) || at > 0 && "-+".contains(c);
            text.char_indices()
                .map(|(at, c)| {
                    if stays(at, c) {
                        c.into()
                    } else {
                        format!("#{};", c as u32)
                    }
                })
                .collect()
        };
        let mut chart = String::from("flowchart LR\n");
        for (index, state) in self.states.iter().enumerate() {
            let text = state
                .lines()
                .iter()
                .map(|line| escape(line))
                .collect::<Vec<_>>()
                .join("<br>");
            let (open, close) = match (state.lines().len(), state.accepts.is_empty()) {
                (1, true) => ("((", "))"),
                (1, false) => ("(((", ")))"),
                (_, true) => ("(", ")"),
                (_, false) => ("[[", "]]"),
            };
            chart += &format!("  s{index}{open}\"{text}\"{close}\n");
            for (number, start) in state.starts.iter().enumerate() {
                chart += &format!(
                    "  start{index}_{number}>\"{}\"] --> s{index}\n",
                    escape(if start.is_empty() { "start" } else { start })
                );
            }
        }
        for (from, to, label) in self.edges() {
            chart += &format!(
                "  s{from} -->|\"{}\"| s{to}\n",
                escape(&clip(&label, LONGEST_LABEL))
            );
        }
        chart
    }

    /// Why Mermaid, with its default settings, would refuse to draw
    /// [`to_mermaid`](Self::to_mermaid).
    #[doc(hidden)]
    pub fn mermaid_warning(&self) -> Option<String> {
        let starts: usize = self.states.iter().map(|state| state.starts.len()).sum();
        let (what, count, most, setting) = match self.moves.len() + self.silent.len() + starts {
            edges if edges > MOST_MERMAID_EDGES => ("edges", edges, MOST_MERMAID_EDGES, "maxEdges"),
            _ => (
                "characters",
                self.to_mermaid().chars().count(),
                MOST_MERMAID_CHARACTERS,
                "maxTextSize",
            ),
        };
        let advice = "draw one rule or state, or use another format";
        (count > most).then(|| {
            format!(
                "this diagram has {count} {what}, \
            and Mermaid refuses more than {most} unless its `{setting}` is raised; {advice}"
            )
        })
    }

    /// The diagram as JSON: `states`, each with `id`, `name`, `start`, `starts`, `accepting`,
    /// `rules` (counted from 1), `dead` and on request `nfa_states`, `merged` or `reachable`; and
    /// `edges`, each with `from`, `to` and a `label` in the syntax of specs. An ε-move has the
    /// label `ε`, and an assertion one in `⟨⟩`.
    pub fn to_json(&self) -> String {
        let quote = |text: &str| format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\""));
        let list = |texts: &[String]| {
            texts
                .iter()
                .filter(|text| !text.is_empty())
                .map(|text| quote(text))
                .collect::<Vec<_>>()
                .join(",")
        };
        let set_key = if self.stage == Stage::Minimal {
            "merged"
        } else {
            "nfa_states"
        };
        let state = |(index, state): (usize, &State)| {
            let State {
                name,
                starts,
                accepts,
                set,
                is_dead,
                is_unreachable,
            } = state;
            let reachable = match self.has_all_subsets {
                true => format!(r#","reachable":{}"#, !is_unreachable),
                false => String::new(),
            };
            let rules: Vec<usize> = accepts.iter().map(|accept| accept.0).collect();
            let set = set.as_ref().map_or(String::new(), |set| {
                format!(r#","{set_key}":[{}]"#, list(set))
            });
            let name = quote(name);
            let start = !starts.is_empty();
            let accepting = !rules.is_empty();
            let starts = list(starts);
            format!(
                r#"{{"id":{index},"name":{name},"start":{start},"starts":[{starts}],"accepting":{accepting},"rules":{rules:?},"dead":{is_dead}{set}{reachable}}}"#
            )
        };
        let edge = |(from, to, label): (usize, usize, String)| {
            format!(r#"{{"from":{from},"to":{to},"label":{}}}"#, quote(&label))
        };
        let lines = |items: Vec<String>| {
            items
                .iter()
                .map(|item| format!("\n  {item}"))
                .collect::<Vec<_>>()
                .join(",")
        };
        let states = self.states.iter().enumerate().map(state).collect();
        let edges = self.edges().into_iter().map(edge).collect();
        format!(
            "{{\"states\":[{}\n],\"edges\":[{}\n]}}\n",
            lines(states),
            lines(edges)
        )
    }

    /// The diagram as SVG, laid out by Graphviz's `dot`. Fails if that is not installed, or needs
    /// over ten seconds.
    pub fn to_svg(&self) -> io::Result<String> {
        let edges = self.moves.len() + self.silent.len();
        let too_large = || {
            let advice = "draw one rule or state, or give the DOT to Graphviz yourself";
            io::Error::other(format!(
                "{edges} edges are too many to lay out in {PATIENCE:?}; {advice}"
            ))
        };
        if edges > MOST_SVG_EDGES {
            return Err(too_large());
        }
        let missing = |error: io::Error| {
            io::Error::new(
                error.kind(),
                format!(
                    "SVG needs the program `dot` from Graphviz; install it, \
                     or use another format ({error})"
                ),
            )
        };
        let mut dot = Command::new("dot")
            .arg("-Tsvg")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .map_err(missing)?;
        let input = dot.stdin.take();
        let output = dot.stdout.take();
        let errors = dot.stderr.take();
        // Each pipe has a thread, since `dot` may fill one while we wait on another.
        std::thread::scope(|scope| {
            // If `dot` stops reading, its exit status says why.
            scope.spawn(|| input.map(|mut input| input.write_all(self.to_dot().as_bytes())));
            let errors = scope.spawn(|| errors.map(io::read_to_string));
            let (sender, receiver) = mpsc::channel();
            scope.spawn(move || output.map(|output| sender.send(io::read_to_string(output))));
            let Ok(svg) = receiver.recv_timeout(PATIENCE) else {
                dot.kill().and_then(|()| dot.wait())?;
                return Err(too_large());
            };
            if dot.wait()?.success() {
                return svg;
            }
            let message = errors
                .join()
                .ok()
                .flatten()
                .and_then(Result::ok)
                .unwrap_or_default();
            Err(io::Error::other(format!(
                "`dot` failed: {}",
                message.trim()
            )))
        })
    }
}
