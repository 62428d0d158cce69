//! From tables to Rust: a unit struct that implements the runtime's `Automaton`. Both front ends emit this text.
//!
//! Tables are byte strings, since rustc is slow on long lists of integers. The long ones are parts of one static, so
//! that the binary holds them once and one register reaches them all. All else is a constant, so that the compiler
//! specialises the scan loop.

use lexgen_runtime::shortcut::{Keywords, Shortcut};
use lexgen_runtime::tables::Packed;
use lexgen_runtime::trailing::Trailing;
use lexgen_runtime::window::ByteSets;

use super::Tables;

/// The bytes in a line of a table.
const LINE: usize = 24;

// The derive's output sees the user's names. So types have full paths, and variables start with `__`.
const USIZE: &str = "::core::primitive::usize";
const U8: &str = "::core::primitive::u8";

/// The definition of the struct `name`, where `runtime` is the path of the runtime's modules.
pub(crate) fn automaton_source(tables: &Tables, name: &str, runtime: &str) -> String {
    let mut writer = Writer { runtime, data: String::new(), length: 0 };
    let value = writer.tables(tables);
    let (Writer { data, length, .. }, Tables { set_words, threads, .. }) = (writer, tables);
    let straight = tables.straight.source(2);
    format!(
        "#[derive(::core::clone::Clone, ::core::default::Default)]
pub struct {name};

impl {runtime}::tables::Automaton for {name} {{
    type Sets = [::core::primitive::u64; {set_words}];

    #[inline(always)]
    fn sets(&self) -> Self::Sets {{
        [0; {set_words}]
    }}

    #[inline(always)]
    fn threads(&self) -> impl ::core::convert::AsMut<[{runtime}::trailing::Thread]> {{
        [(0, 0); {threads}]
    }}

    #[inline(always)]
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    fn straight(&self, __entry: {USIZE}, __input: &[{U8}], mut __at: {USIZE}) -> {runtime}::sprint::Stretch {{
        use {runtime}::{{run::skip_few, run::skip_many, run::skip_ranges, sprint::END, sprint::Stretch, sprint::peek}};
        {straight}
    }}

    #[inline(always)]
    fn tables(&self) -> &{runtime}::tables::Tables<'_> {{
        use {runtime}::tables::{{Packed, Tables}};
        const TABLES: Tables<'static> = {value};
        const fn part(__start: {USIZE}, __length: {USIZE}) -> &'static [{U8}] {{
            DATA.split_at(__start).1.split_at(__length).0
        }}
        static DATA: [{U8}; {length}] = *b\"{data}\";
        &TABLES
    }}
}}
"
    )
}

struct Writer<'a> {
    runtime: &'a str,
    /// The lines of the static, and the number of its bytes.
    data: String,
    length: usize,
}

type Fields = Vec<(&'static str, String)>;

impl Writer<'_> {
    fn tables(&mut self, tables: &Tables) -> String {
        let t = tables.view();
        let limit = if t.token_limit == usize::MAX { format!("{USIZE}::MAX") } else { t.token_limit.to_string() };
        let mut fields: Fields =
            vec![("utf8", t.utf8.to_string()), ("long_errors", t.long_errors.to_string()), ("token_limit", limit)];
        let counts = [
            ("lexical_states", t.lexical_states),
            ("classes", t.classes),
            ("contexts", t.contexts),
            ("actions", t.actions),
            ("first_loop", t.first_loop),
            ("first_narrow_loop", t.first_narrow_loop),
            ("first_plain", t.first_plain),
        ];
        fields.extend(counts.map(|(name, count)| (name, count.to_string())));
        fields.extend(self.packed([
            ("byte_class", t.byte_class),
            ("planes", t.planes),
            ("pages", t.pages),
            ("leaves", t.leaves),
        ]));
        fields.extend(self.packed([
            ("context", t.context),
            ("start", t.start),
            ("next", t.next),
            ("accept", t.accept),
        ]));
        fields.push(("skip", optional(t.skip.map(|skip| skip.to_string()))));
        fields.push(("loops", self.bytes(t.loops)));
        fields.push(("wide_loops", self.bytes(t.wide_loops)));
        fields.push((
            "trailing",
            format!("&[{}]", t.trailing.iter().map(|rule| self.trailing(rule)).collect::<String>()),
        ));
        fields.push(("shortcut", optional(t.shortcut.map(|shortcut| self.shortcut(&shortcut)))));
        literal("Tables", &fields, 2)
    }

    fn trailing(&self, Trailing { action, split }: &Trailing) -> String {
        let module = format!("{}::trailing", self.runtime);
        format!("\n                {module}::Trailing {{ action: {action}, split: {module}::Split::{split:?} }},")
    }

    fn shortcut(&mut self, s: &Shortcut<'_>) -> String {
        let ByteSets { blank, word, digit, nibbles } = s.sets;
        let mut sets: Fields =
            [("blank", blank), ("word", word), ("digit", digit)].map(|(name, set)| (name, format!("&{set:?}"))).into();
        sets.push(("nibbles", format!("&[{}]", nibbles.map(|set| format!("*{}", byte_string(&set))).join(", "))));
        let mut fields: Fields = vec![
            ("state", s.state.to_string()),
            ("walks", s.walks.to_string()),
            ("sets", literal(&format!("{}::window::ByteSets", self.runtime), &sets, 4)),
        ];
        fields.extend(self.packed([("action", s.action), ("exits", s.exits), ("follow", s.follow)]));
        fields.push(("keywords", optional(s.keywords.map(|keywords| self.keywords(&keywords)))));
        literal(&format!("{}::shortcut::Shortcut", self.runtime), &fields, 3)
    }

    fn keywords(&mut self, k: &Keywords<'_>) -> String {
        let mut fields: Fields = vec![
            ("key_length", k.key_length.to_string()),
            ("short_hash", k.short_hash.to_string()),
            ("padding", self.bytes(k.padding)),
            ("multiplier", format!("{:#X}", k.multiplier)),
            ("bits", k.bits.to_string()),
            ("keys", self.bytes(k.keys)),
        ];
        fields.extend(self.packed([("displacement", k.displacement)]));
        literal(&format!("{}::shortcut::Keywords", self.runtime), &fields, 4)
    }

    fn packed<const N: usize>(&mut self, tables: [(&'static str, Packed<'_>); N]) -> [(&'static str, String); N] {
        tables.map(|(name, table)| {
            (name, format!("Packed {{ width: {}, bytes: {} }}", table.width, self.bytes(table.bytes)))
        })
    }

    fn bytes(&mut self, bytes: &[u8]) -> String {
        if bytes.len() <= 16 {
            return byte_string(bytes);
        }
        for line in bytes.chunks(LINE) {
            self.data += "\\\n            ";
            escape(line, &mut self.data);
        }
        self.length += bytes.len();
        format!("part({}, {})", self.length - bytes.len(), bytes.len())
    }
}

fn optional(value: Option<String>) -> String {
    value.map_or("::core::option::Option::None".to_owned(), |value| format!("::core::option::Option::Some({value})"))
}

fn literal(name: &str, fields: &Fields, depth: usize) -> String {
    let indent = "    ".repeat(depth);
    let lines: String = fields.iter().map(|(field, value)| format!("{indent}    {field}: {value},\n")).collect();
    format!("{name} {{\n{lines}{indent}}}")
}

fn byte_string(bytes: &[u8]) -> String {
    let mut text = String::from("b\"");
    escape(bytes, &mut text);
    text + "\""
}

/// Appends up to a line of bytes.
fn escape(line: &[u8], text: &mut String) {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let mut escapes = [*b"\\x00"; LINE];
    let mut index = 0;
    // A plain loop: this runs unoptimised over every byte of every table.
    while index < line.len() {
        (escapes[index][2], escapes[index][3]) = (DIGITS[line[index] as usize >> 4], DIGITS[line[index] as usize & 15]);
        index += 1;
    }
    *text += std::str::from_utf8(escapes[..line.len()].as_flattened()).unwrap_or_default();
}
