//! Writes the runtime's view of the tables as constants.

use std::collections::HashMap;

use lexgen_runtime::engine::scan::{direct::Singles, keywords::Keywords, run::ByteSet};
use lexgen_runtime::engine::tables::{self as runtime, Packed, Sparse, Trailing};

use super::literal::{byte_string, optional, struct_literal};
use crate::tables::Tables;
use crate::tables::groups::GroupTables;

/// The static that holds the long tables.
#[derive(Default)]
pub(super) struct Data<'t> {
    pub bytes: Vec<u8>,
    /// The offset of each table, so that lexical states share those that are equal.
    offsets: HashMap<&'t [u8], usize>,
}

impl<'t> Data<'t> {
    /// The items `SET0`, `SINGLES0`, `KEYWORDS0`, `TABLES` and so on. Their long tables go into `bytes`.
    pub fn constants(&mut self, tables: &'t Tables) -> String {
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
            let (nibbles, table) = (byte_string(nibbles), self.offset(table));
            text += &format!(
                "    // {:?}\n    const SET{}: ByteSet<'static> = ByteSet {{
        ranges: &{ranges:?}, folds: {folds}, negated: {negated}, high: {high}, splits_high: {splits_high},
        table: table({table}), bit: {bit}, nibbles: {nibbles},\n    }};\n\n",
                sets.bytes(id),
                id.0
            );
        }
        for (state, code) in tables.direct.states.iter().enumerate() {
            if let Some(singles) = &code.lead.singles {
                text += &format!(
                    "    const SINGLES{state}: Singles<'static> = {};\n\n",
                    self.singles(singles.view())
                );
            }
            if let Some(keywords) = code.keywords.view() {
                text += &format!(
                    "    const KEYWORDS{state}: Keywords<'static> = {};\n\n",
                    self.keywords(keywords)
                );
            }
        }
        text += &format!(
            "    const TABLES: Tables<'static> = {};\n\n",
            self.tables(tables.view())
        );
        if let Some(groups) = tables.groups.as_ref().map(GroupTables::view) {
            let fields = [
                ("tables", self.tables(groups.tables)),
                ("moves", self.packed(groups.moves)),
                ("width", groups.width.to_string()),
            ];
            text += &format!(
                "    const GROUPS: groups::Groups<'static> = {};\n\n",
                struct_literal("groups::Groups", &fields, 1)
            );
        }
        text.trim_end().to_owned() + "\n"
    }

    fn tables(&mut self, t: runtime::Tables<'t>) -> String {
        let limit = if t.token_limit == usize::MAX {
            "usize::MAX".to_owned()
        } else {
            t.token_limit.to_string()
        };
        let trailing = |Trailing {
                            action,
                            ahead,
                            split,
                        }: &Trailing| {
            let fields = format!("action: {action}, ahead: {ahead}, split: Split::{split:?}");
            format!("\n            Trailing {{ {fields} }},")
        };
        let fields = [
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
            ("script_of_block", self.bytes(t.script_of_block)),
            ("scripts", self.bytes(t.scripts)),
            (
                "trailing",
                format!("&[{}]", t.trailing.iter().map(trailing).collect::<String>()),
            ),
        ];
        struct_literal("Tables", &fields, 1)
    }

    fn singles(&mut self, singles: Singles<'t>) -> String {
        let actions = self.packed(singles.actions);
        let mut table = |bytes: &'t [u8; 256]| format!("table({})", self.offset(bytes));
        let fields = [
            ("actions", actions),
            ("exits", table(singles.exits)),
            ("follows", optional(singles.follows.map(table))),
        ];
        struct_literal("Singles", &fields, 1)
    }

    fn sparse(&mut self, sparse: Sparse<'t>) -> String {
        let fields = [
            ("row", self.packed(sparse.row)),
            ("base", self.packed(sparse.base)),
            ("owner", self.packed(sparse.owner)),
            ("target", self.packed(sparse.target)),
        ];
        struct_literal("Sparse", &fields, 2)
    }

    fn keywords(&mut self, keywords: Keywords<'t>) -> String {
        let fields = [
            ("hasher", format!("{:?}", keywords.hasher)),
            ("displacement", self.packed(keywords.displacement)),
            ("key_length", keywords.key_length.to_string()),
            ("keys", self.bytes(keywords.keys)),
            ("caseless", self.bytes(keywords.caseless)),
            ("lengths", self.bytes(keywords.lengths)),
            ("actions", self.packed(keywords.actions)),
            ("sieve", self.packed(keywords.sieve)),
        ];
        struct_literal("Keywords", &fields, 1)
    }

    fn packed(&mut self, table: Packed<'t>) -> String {
        format!(
            "Packed {{ width: {}, bytes: {} }}",
            table.width,
            self.bytes(table.bytes)
        )
    }

    /// A short table is written in place, and a long one as a part of the static.
    fn bytes(&mut self, bytes: &'t [u8]) -> String {
        if bytes.len() <= 16 {
            byte_string(bytes)
        } else {
            format!("part({}, {})", self.offset(bytes), bytes.len())
        }
    }

    /// The offset of `bytes` in the static, which gets them if they are new.
    fn offset(&mut self, bytes: &'t [u8]) -> usize {
        *self.offsets.entry(bytes).or_insert_with(|| {
            self.bytes.extend_from_slice(bytes);
            self.bytes.len() - bytes.len()
        })
    }
}
