//! Work on the text of a regex, before it is parsed.

use std::collections::HashSet;

/// Starts what is added to a name. The `regex` crate allows these signs there, and nobody writes
/// them in a row.
const MARK: &str = ".[[";

/// A regex in which no two groups have one name. The `regex` crate insists on that, and lexgen does
/// not.
///
/// `(?<v>a)|(?<v>b)` becomes `(?<v>a)|(?<v.[[12>b)`, and `plain_name` gives `v` for both.
pub(crate) struct DistinctGroups {
    pub text: String,
    /// The offset in `text` after each addition, and its length.
    additions: Vec<(usize, usize)>,
}

impl DistinctGroups {
    pub fn new(regex: &str) -> DistinctGroups {
        let mut distinct = DistinctGroups {
            text: String::new(),
            additions: Vec::new(),
        };
        let mut rest = regex;
        let mut open_classes = 0usize;
        let mut names = HashSet::new();
        while !rest.is_empty() {
            // Inside a class, `(?<` is three members.
            let group = opening_of_group(rest).filter(|_| open_classes == 0);
            let length = group.map_or_else(|| piece_length(rest), |(_, length)| length);
            let (piece, after) = rest.split_at(length);
            distinct.text += piece;
            match group {
                Some((name, _)) if !names.insert(name) => {
                    let addition = format!("{MARK}{}", distinct.text.len());
                    distinct.text += &addition;
                    distinct
                        .additions
                        .push((distinct.text.len(), addition.len()));
                }
                None if piece.starts_with('[') => open_classes += 1,
                None if piece == "]" => open_classes = open_classes.saturating_sub(1),
                _ => {}
            }
            rest = after;
        }
        distinct
    }

    /// The offset in the regex as it was written, for one in `text`.
    pub fn written_offset(&self, offset: usize) -> usize {
        let before = self.additions.iter().filter(|&&(end, _)| end <= offset);
        offset - before.map(|&(_, length)| length).sum::<usize>()
    }
}

/// The name of a group as it was written.
pub(crate) fn plain_name(name: &str) -> &str {
    name.split_once(MARK).map_or(name, |(plain, _)| plain)
}

/// The name of the group that opens at the start of `regex`, and the length up to the end of that
/// name.
fn opening_of_group(regex: &str) -> Option<(&str, usize)> {
    let rest = regex
        .strip_prefix("(?<")
        .or_else(|| regex.strip_prefix("(?P<"))?;
    let length = rest.find(|c: char| !c.is_alphanumeric() && !"_.[]".contains(c))?;
    (length > 0).then(|| (&rest[..length], regex.len() - rest.len() + length))
}

/// The length of the escape, the opening of a class or the character at the start of `regex`.
pub(crate) fn piece_length(regex: &str) -> usize {
    let first = |text: &str| text.chars().next().map_or(0, char::len_utf8);
    match regex.as_bytes() {
        [b'\\', b'p' | b'P' | b'x' | b'u' | b'U', b'{', ..] => {
            regex.find('}').map_or(regex.len(), |end| end + 1)
        }
        [b'\\', ..] => 1 + first(&regex[1..]),
        // A `]` that comes first is a member.
        [b'[', b'^', b']', ..] => 3,
        [b'[', b']', ..] => 2,
        _ => first(regex),
    }
}
