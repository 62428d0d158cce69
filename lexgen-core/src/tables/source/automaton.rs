//! Writes the struct and its impl of `Automaton`.

use std::collections::BTreeMap;

use super::constants::Data;
use super::literal::{long_list, long_string};
use crate::tables::Tables;
use crate::tables::direct::emit::body;
use crate::tables::fallback::Fallback;
use crate::tables::groups::GroupTables;
use crate::tables::pack::pack;

/// What the back end decides about the struct.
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
    /// Whether this goes into a file. The tables are then packed, which makes the file short and
    /// takes the compiler a little time.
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
        true => packed(&data.bytes),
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
        fallback(tables),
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

    static DATA: [u8; {length}] = {data};
}};
"
    )
}

/// A short constant expression for `bytes`.
fn packed(bytes: &[u8]) -> String {
    let (taken, steps) = pack(bytes);
    let steps = steps
        .iter()
        .map(|[count, length, source]| format!("[{count},{length},{source}]"));
    let (taken, steps) = (long_string(&taken), long_list(steps));
    format!("unpack::unpack({taken}, &{steps})")
}

/// `Automaton::fallback`, if some lexical state has one.
fn fallback(tables: &Tables) -> String {
    if !tables.has_fallback() {
        return String::new();
    }
    let arm = |state: usize| {
        let fallback = fallback_of(tables, state)?;
        Some(format!("                {state} => Some({fallback}),\n"))
    };
    let arms: String = (0..tables.fallbacks.len()).filter_map(arm).collect();
    format!(
        "
        const HAS_FALLBACK: bool = true;
        #[inline(always)]
        fn fallback(&self, __state: usize) -> Option<Fallback<'_>> {{
            match __state {{
{arms}                _ => None,
            }}
        }}
"
    )
}

/// The value of the fallback of a lexical state, if it has one.
fn fallback_of(tables: &Tables, state: usize) -> Option<String> {
    let Fallback { action, passed } = (*tables.fallbacks.get(state)?)?;
    Some(format!(
        "Fallback {{ action: {action}, passed: SET{} }}",
        passed.0
    ))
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
    for state in 0..tables.direct.states.len() {
        let body = body(tables.facts(), &tables.direct, state);
        functions += &format!(
            "
    #[cfg(not(debug_assertions))]
    #[inline(always)]
    fn state{state}(__input: &[u8], __start: &mut usize, __skips: bool) -> Progress {{
{body}    }}
"
        );
        let pattern = if state + 1 == tables.header.lexical_states {
            "_".to_owned()
        } else {
            state.to_string()
        };
        let mut call = format!("state{state}(__input, __start, {skips})");
        if let Some(own) = fallback_of(tables, state) {
            let direct = format!("#[inline(always)] |__input, __start| {call}");
            let rest = format!("&TABLES, ({state}, {own}), __input, __start");
            call = format!("fallback::direct_or_other_text({direct}, {rest})");
        }
        arms += &format!("                {pattern} => {call},\n");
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
