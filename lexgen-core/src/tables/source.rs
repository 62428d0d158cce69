//! From tables to Rust: a struct that implements the runtime's `Automaton`. Both front ends emit this text.
//!
//! Tables are byte strings, since rustc is slow on long lists of integers. The long ones are parts of one static, so
//! that the binary holds them once and one register reaches them all. All else is a constant, so that the compiler
//! specialises the scan loop.
//!
//! The derive's output sees the user's names. So all is in a block that imports what it uses, and variables, which a
//! constant of the user's would turn into patterns, start with `__`.

use std::collections::{BTreeMap, HashMap};

use lexgen_runtime::engine::scan::direct::Singles;
use lexgen_runtime::engine::scan::keywords::Keywords;
use lexgen_runtime::engine::scan::run::ByteSet;
use lexgen_runtime::engine::tables::{self as runtime, Packed, Sparse, Trailing};

use super::Tables;
use super::direct::emit::body;
use super::groups::GroupTables;
use super::pack::pack;

/// A line of a table, or of the fields of a struct, is cut at this length.
const LINE: usize = 104;

/// Shorter tables are unpacked long before rustc takes that for an endless loop.
const LONG_UNPACKING: usize = 32 * 1024;

/// What the front end decides about the struct.
pub(crate) struct Shape<'a> {
    pub name: &'a str,
    /// The path of the runtime's modules.
    pub runtime: &'a str,
    /// Whether the lexical state can change.
    pub has_states: bool,
    /// Whether a match can be empty.
    pub can_match_empty: bool,
    /// Whether the struct holds a flag that says if all of `Actions::skipped` do nothing. The derive counts on a callback
    /// named `skip` being lexgen's, and only the compiler knows whether it is.
    pub doubts_skips: bool,
    /// Whether this goes into a file. Lints then see it as the user's code. And the tables are packed, which makes the
    /// file short and takes the compiler a little time.
    pub is_file: bool,
    /// The names of groups that code may ask for, each with the reason for a panic, if there is one.
    pub group_names: BTreeMap<String, Option<&'static str>>,
}

/// The struct, its impl of `Automaton`, and the constants that this reads.
pub(crate) fn automaton_source(tables: &Tables, shape: &Shape<'_>) -> String {
    let Shape { name, runtime, .. } = *shape;
    let mut data = Data::default();
    let constants = data.constants(tables);
    let length = data.bytes.len();
    let data = match shape.is_file {
        true => format!("unpack::unpack({})", long_string(&pack(&data.bytes))),
        false => format!("*{}", long_string(&data.bytes)),
    };
    let slot = |is_kept: bool, path: &str| match is_kept {
        true => format!("slot::Kept<{path}>"),
        false => "()".to_owned(),
    };
    let states = slot(shape.has_states, "lexical::States");
    let empty_matches = slot(shape.can_match_empty, "empty_matches::EmptyMatches");
    let group_match = slot(tables.has_groups(), "group_match::GroupMatch");
    let failed = tables.failed_bytes();
    let can_fail_long = failed > 0;
    let (field, skips) = match shape.doubts_skips {
        true => ("(::core::primitive::bool)", "self.0"),
        false => ("", "true"),
    };
    let methods = [
        head_end(tables),
        group_methods(tables),
        group_fault(shape),
        direct(tables, skips),
    ]
    .concat();
    let keywords = if tables.has_keywords() {
        "keywords::*, "
    } else {
        ""
    };
    // An `allow` is an error in a crate that forbids the lint, so the derive writes none.
    let allow_long = if shape.is_file && length > LONG_UNPACKING {
        "    #[allow(long_running_const_eval)]\n"
    } else {
        ""
    };
    format!(
        "#[derive(::core::clone::Clone)]
pub struct {name}{field};

const _: () = {{
    use ::core::{{option::Option, option::Option::None, option::Option::Some, primitive::*}};
    use {runtime}::engine::{{automaton::*, scan::{{*, direct::*, {keywords}run::*}}, state::*, tables::*}};

    impl Automaton for {name} {{
        const UNOPTIMIZED: bool = ::core::cfg!(debug_assertions);
        const CAN_FAIL_LONG: bool = {can_fail_long};
        type FailedStates = [u8; {failed}];
        type States = {states};
        type EmptyMatches = {empty_matches};
        type GroupMatch = {group_match};
        #[inline(always)] fn tables(&self) -> &Tables<'_> {{ &TABLES }}
        #[inline(always)] fn no_failed_states(&self) -> [u8; {failed}] {{ [0; {failed}] }}
{methods}
{constants}
    const fn part(__start: usize, __length: usize) -> &'static [u8] {{
        DATA.split_at(__start).1.split_at(__length).0
    }}

    const fn table(__start: usize) -> &'static [u8; 256] {{
        part(__start, 256).first_chunk().unwrap()
    }}

{allow_long}    static DATA: [u8; {length}] = {data};
}};
"
    )
}

/// `Automaton::head_end`, if some trailing context needs the search.
fn head_end(tables: &Tables) -> String {
    if !tables.has_search() {
        return String::new();
    }
    let threads = tables.threads;
    format!(
        "
        fn head_end(&self, __starts: (usize, usize), __input: &[u8], __span: ::core::ops::Range<usize>) -> usize {{
            search::search(&TABLES, &mut [search::Thread::UNUSED; {threads}], __starts, __input, __span)
        }}
"
    )
}

/// The methods of `Automaton` for named groups, if there are any.
fn group_methods(tables: &Tables) -> String {
    let Some(GroupTables {
        names, registers, ..
    }) = &tables.groups
    else {
        return String::new();
    };
    let mut arms = String::new();
    for (set, names) in names.iter().enumerate() {
        for (index, name) in names.iter().enumerate() {
            arms += &format!("                ({set}, {name:?}) => Some({index}),\n");
        }
    }
    format!(
        "
        #[inline(always)]
        fn group_spans<const __N: usize>(
            &self, __set: usize, __input: &[u8], __span: ::core::ops::Range<usize>, __indices: [usize; __N],
        ) -> [Option<::core::ops::Range<usize>>; __N] {{
            GROUPS.spans(&mut [0; {registers}], __set, __input, __span, __indices)
        }}

        #[inline(always)]
        fn group_index(&self, __set: usize, __name: &str) -> Option<usize> {{
            match (__set, __name) {{
{arms}                _ => None,
            }}
        }}
"
    )
}

/// `Automaton::group_fault`, if some rule has a group.
fn group_fault(Shape { group_names, .. }: &Shape<'_>) -> String {
    if group_names.is_empty() {
        return String::new();
    }
    let arms: String = group_names
        .iter()
        .map(|(name, fault)| format!("                {name:?} => {fault:?},\n"))
        .collect();
    format!(
        "
        #[inline]
        fn group_fault(&self, __name: &str) -> Option<&'static str> {{
            match __name {{
{arms}                _ => Some(UNKNOWN_GROUP),
            }}
        }}
"
    )
}

/// `Automaton::direct` and the end of the impl, and then a function for each lexical state that has code.
fn direct(tables: &Tables, skips: &str) -> String {
    let (mut functions, mut arms) = (String::new(), String::new());
    for entry in 0..tables.direct.states.len() {
        let body = body(tables.facts(), &tables.direct, entry);
        functions += &format!(
            "
    #[cfg(not(debug_assertions))]
    #[inline(always)]
    fn state{entry}(__input: &[u8], __start: &mut usize, __skips: bool) -> Progress {{
{body}    }}
"
        );
        let pattern = if entry + 1 == tables.header.lexical_states {
            "_".to_owned()
        } else {
            entry.to_string()
        };
        arms += &format!("                {pattern} => state{entry}(__input, __start, {skips}),\n");
    }
    if tables.direct.states.len() < tables.header.lexical_states {
        arms += "                _ => Progress::NONE,\n";
    }
    format!(
        "
        #[cfg(not(debug_assertions))]
        #[inline(always)]
        fn direct(&self, __state: usize, __input: &[u8], __start: &mut usize) -> Progress {{
            match __state {{
{arms}            }}
        }}
    }}
{functions}"
    )
}

/// The static that holds the long tables.
#[derive(Default)]
struct Data<'t> {
    bytes: Vec<u8>,
    /// The offset of each table, so that lexical states share those that are equal.
    offsets: HashMap<&'t [u8], usize>,
}

type Fields = Vec<(&'static str, String)>;

impl<'t> Data<'t> {
    fn constants(&mut self, tables: &'t Tables) -> String {
        // What direct code reads comes first, since a load on aarch64 has room for an offset of only 12 bits.
        let mut text = String::new();
        let sets = &tables.direct.sets;
        for id in sets.ids() {
            let ByteSet {
                ranges,
                folds,
                negated,
                nibbles,
                high,
                splits_high,
                table,
                bit,
            } = sets.view(id);
            let (nibbles, table): (String, usize) = (byte_string(nibbles), self.offset(table));
            text += &format!(
                "    // {:?}\n    const SET{}: ByteSet<'static> = ByteSet {{
        ranges: &{ranges:?}, folds: {folds}, negated: {negated}, high: {high}, splits_high: {splits_high},
        table: table({table}), bit: {bit}, nibbles: {nibbles},\n    }};\n\n",
                sets.bytes(id),
                id.0
            );
        }
        for (entry, state) in tables.direct.states.iter().enumerate() {
            if let Some(singles) = &state.lead.singles {
                text += &format!(
                    "    const SINGLES{entry}: Singles<'static> = {};\n\n",
                    self.singles(singles.view())
                );
            }
            if let Some(keywords) = state.keywords.view() {
                text += &format!(
                    "    const KEYWORDS{entry}: Keywords<'static> = {};\n\n",
                    self.keywords(keywords)
                );
            }
        }
        text += &format!(
            "    const TABLES: Tables<'static> = {};\n\n",
            self.tables(tables.view())
        );
        if let Some(groups) = tables.groups.as_ref().map(GroupTables::view) {
            let fields: Fields = vec![
                ("tables", self.tables(groups.tables)),
                ("moves", self.packed(groups.moves)),
                ("width", groups.width.to_string()),
            ];
            text += &format!(
                "    const GROUPS: groups::Groups<'static> = {};\n\n",
                literal("groups::Groups", &fields, 1)
            );
        }
        text.trim_end().to_owned() + "\n"
    }

    fn tables(&mut self, t: runtime::Tables<'t>) -> String {
        let limit: String = if t.token_limit == usize::MAX {
            "usize::MAX".to_owned()
        } else {
            t.token_limit.to_string()
        };
        let trailing = |Trailing { action, split }: &Trailing| {
            format!("\n            Trailing {{ action: {action}, split: Split::{split:?} }},")
        };
        let fields: Fields = vec![
            ("utf8", t.utf8.to_string()),
            ("long_errors", t.long_errors.to_string()),
            ("token_limit", limit),
            ("lexical_states", t.lexical_states.to_string()),
            ("classes", t.classes.to_string()),
            ("contexts", t.contexts.to_string()),
            ("actions", t.actions.to_string()),
            ("first_loop", t.first_loop.to_string()),
            ("first_narrow_loop", t.first_narrow_loop.to_string()),
            ("first_plain", t.first_plain.to_string()),
            ("byte_class", self.packed(t.byte_class)),
            ("planes", self.packed(t.planes)),
            ("pages", self.packed(t.pages)),
            ("leaves", self.packed(t.leaves)),
            ("context", self.packed(t.context)),
            ("start", self.packed(t.start)),
            ("next", self.packed(t.next)),
            (
                "sparse",
                optional(t.sparse.map(|sparse| self.sparse(sparse))),
            ),
            ("accept", self.packed(t.accept)),
            ("failing", self.packed(t.failing)),
            ("skip", format!("{:?}", t.skip)),
            ("loops", self.bytes(t.loops)),
            ("wide_loops", self.bytes(t.wide_loops)),
            (
                "trailing",
                format!("&[{}]", t.trailing.iter().map(trailing).collect::<String>()),
            ),
        ];
        literal("Tables", &fields, 1)
    }

    fn singles(&mut self, singles: Singles<'t>) -> String {
        let fields: Fields = vec![
            ("actions", self.packed(singles.actions)),
            ("exits", format!("table({})", self.offset(singles.exits))),
            (
                "follows",
                optional(
                    singles
                        .follows
                        .map(|follows| format!("table({})", self.offset(follows))),
                ),
            ),
        ];
        literal("Singles", &fields, 1)
    }

    fn sparse(
        &mut self,
        Sparse {
            row,
            base,
            owner,
            target,
        }: Sparse<'t>,
    ) -> String {
        let fields = [
            ("row", row),
            ("base", base),
            ("owner", owner),
            ("target", target),
        ];
        literal(
            "Sparse",
            &fields
                .map(|(name, table)| (name, self.packed(table)))
                .into(),
            2,
        )
    }

    fn keywords(&mut self, keywords: Keywords<'t>) -> String {
        let fields: Fields = vec![
            ("hasher", format!("{:?}", keywords.hasher)),
            ("displacement", self.packed(keywords.displacement)),
            ("key_length", keywords.key_length.to_string()),
            ("keys", self.bytes(keywords.keys)),
            ("caseless", self.bytes(keywords.caseless)),
            ("lengths", self.bytes(keywords.lengths)),
            ("actions", self.packed(keywords.actions)),
            ("sieve", self.packed(keywords.sieve)),
        ];
        literal("Keywords", &fields, 1)
    }

    fn packed(&mut self, table: Packed<'t>) -> String {
        format!(
            "Packed {{ width: {}, bytes: {} }}",
            table.width,
            self.bytes(table.bytes)
        )
    }

    fn bytes(&mut self, bytes: &'t [u8]) -> String {
        if bytes.len() <= 16 {
            byte_string(bytes)
        } else {
            format!("part({}, {})", self.offset(bytes), bytes.len())
        }
    }

    fn offset(&mut self, bytes: &'t [u8]) -> usize {
        *self.offsets.entry(bytes).or_insert_with(|| {
            self.bytes.extend_from_slice(bytes);
            self.bytes.len() - bytes.len()
        })
    }
}

fn optional(value: Option<String>) -> String {
    value.map_or("None".to_owned(), |value| format!("Some({value})"))
}

fn literal(name: &str, fields: &Fields, depth: usize) -> String {
    let indent = "    ".repeat(depth);
    let mut lines: Vec<String> = Vec::new();
    for field in fields
        .iter()
        .map(|(field, value)| format!(" {field}: {value},"))
    {
        match lines
            .last_mut()
            .filter(|last| last.len() + field.len() < LINE)
        {
            Some(last) => *last += &field,
            None => lines.push(format!("{indent}   {field}")),
        }
    }
    let lines: String = lines.join("\n") + "\n";
    format!("{name} {{\n{lines}{indent}}}")
}

fn long_string(mut bytes: &[u8]) -> String {
    let mut text = String::from("b\"");
    while !bytes.is_empty() {
        text += "\\\n    ";
        bytes = escape(bytes, &mut text);
    }
    text + "\""
}

fn byte_string(bytes: &[u8]) -> String {
    let mut text = String::from("b\"");
    let rest: &[u8] = escape(bytes, &mut text);
    debug_assert!(rest.is_empty());
    text + "\""
}

/// Appends a line of the first bytes, each in its shortest form. Returns the others.
fn escape<'b>(bytes: &'b [u8], text: &mut String) -> &'b [u8] {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let (mut line, mut length, mut index): ([u8; LINE + 4], usize, usize) =
        ([b'\\'; LINE + 4], 0, 0);
    // A plain loop: this runs unoptimised over every byte of every table.
    while index < bytes.len() && length < LINE {
        match bytes[index] {
            0 => (line[length + 1], length) = (b'0', length + 2),
            byte @ (b'!' | b'#'..=b'[' | b']'..=b'~') => {
                (line[length], length) = (byte, length + 1)
            }
            byte => {
                line[length + 1] = b'x';
                (line[length + 2], line[length + 3]) =
                    (DIGITS[byte as usize >> 4], DIGITS[byte as usize & 15]);
                length += 4;
            }
        }
        index += 1;
    }
    *text += std::str::from_utf8(&line[..length]).unwrap_or_default();
    &bytes[index..]
}
