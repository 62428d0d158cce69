//! The stream and the reader of a scanner, or else constructors that say why it has none.
//!
//! Both are one struct of the user's crate around the runtime's `Stream`. An alias would not do, since
//! a crate that links the runtime could give that no methods of its own.

use super::methods::unless_replaced;
use super::plan::{Plan, QUIET, each, further, names, parameters, when};
use super::scanner::{function, own_fields};
use crate::back::file::declarations::Declarations;

/// The types and their constructors, in the user's scope.
pub(super) fn types(plan: &Plan<'_>) -> String {
    if !plan.streams() {
        return when(!plan.target.no_std, &refusal(plan)).to_owned();
    }
    let Declarations {
        class,
        visibility,
        arguments,
        ..
    } = plan.declarations;
    let (parameters, names) = (parameters(arguments), names(arguments));
    let (further_parameters, further_names) = (further(&parameters), further(&names));
    let (parameters, names) = (parameters.join(", "), names.join(", "));
    let mut function = function(plan, "'static");
    if !function.is_empty() {
        function = format!(
            "\n\n{QUIET}\nimpl<YySupply: yy::Supply> {class}Stream<YySupply> {{{function}}}"
        );
    }
    format!(
        "\
/// A scanner that is fed its input in pieces. As an iterator it yields the tokens that are certain so far.
///
/// It dereferences to the scanner, for its fields and lexical states. Outside an action, that scanner has no text.
#[rustfmt::skip]
#[allow(dead_code, unreachable_pub, missing_debug_implementations, non_camel_case_types)]
{visibility}struct {class}Stream<YySupply = ()> {{ yy_stream: yy::Stream<{class}<'static>>, yy_supply: YySupply }}

/// A scanner on a reader.
#[rustfmt::skip]
#[allow(dead_code, unreachable_pub, non_camel_case_types)]
{visibility}type {class}Reader<R> = {class}Stream<yy::Reader<R>>;

{QUIET}
impl {class}<'static> {{
    /// A scanner with no input yet, for async and sans-I/O callers.
    pub fn stream({parameters}) -> {class}Stream {{
        {class}Stream {{ yy_stream: yy::Stream::new(Self::new(yy::Text::EMPTY{further_names})), yy_supply: () }}
    }}
    /// A scanner that reads as it goes, and keeps only the text of the match in progress.
    pub fn from_reader<YyRead: yy::Read>(yy_reader: YyRead{further_parameters}) -> {class}Reader<YyRead> {{
        {class}Stream {{ yy_stream: Self::stream({names}).yy_stream, yy_supply: yy::Reader::new(yy_reader) }}
    }}
}}{function}"
    )
}

/// Constructors that say why a scanner cannot stream. The condition of their `impl` never holds, so
/// the user's own functions of these names neither clash with them nor come after them.
fn refusal(plan: &Plan<'_>) -> String {
    let class = &plan.declarations.class;
    let parameters = parameters(&plan.declarations.arguments);
    let (further_parameters, parameters) = (further(&parameters), parameters.join(", "));
    format!(
        "\
{QUIET}
#[allow(unused_variables)]
impl<'s> {class}<'s>
where {class}<'s>: yy::Streamable {{ // this scanner cannot stream: it borrows the input, has a `Drop`, or calls `yyreset`
    /// This scanner cannot be read from a reader.
    pub fn from_reader<YyRead>(_: YyRead{further_parameters}) -> Self {{ ::core::unreachable!() }}
    /// This scanner cannot be fed in pieces.
    pub fn stream({parameters}) -> Self {{ ::core::unreachable!() }}
}}"
    )
}

/// `Fed` is the stream. It has its own copy of each method that needs the text, which the parked
/// scanner lacks. It gets the others by `Deref`.
const IMPLS: &str = r#"
pub use self::stream::{feed::{Stream, Supply}, reader::{Read, Reader}};

impl Fed {
    /// Adds input, which may be cut anywhere. Panics after `finish`.
    #[track_caller] pub fn feed(&mut self, bytes: impl AsRef<[u8]>) { self.yy_stream.feed(bytes.as_ref()) }
    /// Ends the input, which makes the last tokens certain.
    pub fn finish(&mut self) { self.yy_stream.finish(None) }
}

impl<R> Fed<Reader<R>> {
    /// The reader. It is ahead of the scanner by what has been buffered.
    pub fn get_ref(&self) -> &R { &self.yy_supply.inner }
    /// The reader, to change it.
    pub fn get_mut(&mut self) -> &mut R { &mut self.yy_supply.inner }
    /// The reader. What has been buffered is lost.
    pub fn into_inner(self) -> R { self.yy_supply.inner }
    /// The reader, and the bytes that were read from it and that no item has taken.
    pub fn into_parts(self) -> (R, stream::feed::Bytes) { (self.yy_supply.inner, self.yy_stream.into_unread()) }
}

impl<S: Supply> Iterator for Fed<S> {
    type Item = YyItem<'static>;
    #[inline] fn next(&mut self) -> Option<Self::Item> {
        let item = self.yy_stream.next(&mut self.yy_supply);
        if <Class as stream::parked::Parked>::MOVES_STARTS && item.as_ref().is_some_and(Result::is_ok) { self.yy_stream.note_token() }
        item
    }
}

impl<S> Deref for Fed<S> {
    type Target = Class<'static>;
    #[inline] fn deref(&self) -> &Self::Target { self.yy_stream.scanner() }
}

impl<S> DerefMut for Fed<S> {
    #[inline] fn deref_mut(&mut self) -> &mut Self::Target { self.yy_stream.scanner_mut() }
}

impl stream::parked::Parked for Class<'static> {
    type Automaton = Dfa;
    type Text = Input;
    type Item = YyItem<'static>;
    #[inline(always)] fn place(&mut self) -> &mut Place<Dfa> { &mut self.yy_place }
    #[inline(always)] fn plain(action: usize) -> Option<YyItem<'static>> { Self::yy_constant(action).map(Ok) }
    #[inline(always)] fn respond(self, text: &Input, step: Step) -> (Self, Option<YyItem<'static>>) {
        let mut scanner = moved(self, text);
        let item = respond(&mut scanner, step);
        (moved(scanner, Text::EMPTY), item)
    }
    fn fail(error: ScanError) -> YyItem<'static> { fail(error) }"#;

/// The end of the impl of `Parked`, for a scanner whose actions may wait for input.
const WAITING: &str = "
    const BUMPS: bool = true;
    fn start_waiting(&mut self, start: usize) { self.yy_awaited.count_from(start) }
    fn has_enough(&mut self, input: &[u8]) -> bool { self.yy_awaited.is_in(input) }";

const MOVES_STARTS: &str = "
    const MOVES_STARTS: bool = true;";

const METHODS: &str = r#"
impl<S: Supply> Fed<S> {
    /// The text of the current match.
    #[inline] pub fn yytext(&self) -> &Input { self.yy_place.text(self.yy_stream.text()) }
    /// The line of the current match, from 0.
    pub fn yyline(&self) -> usize { self.yy_place.position(self.yy_stream.text(), LineEnds::Unicode).line }
    /// The characters before the current match in its line.
    pub fn yycolumn(&self) -> usize { self.yy_place.position(self.yy_stream.text(), LineEnds::Unicode).column }
    /// The characters before the current match in the input.
    pub fn yychar(&self) -> usize { self.yy_place.chars_before(self.yy_stream.text()) }
    /// Gives the last bytes of the current match back to the input.
    #[track_caller] pub fn yypushback(&mut self, bytes: usize) {
        let (place, text) = self.yy_stream.parts();
        push_back(place, text, bytes);
    }
    /// Goes on at `offset` in a lexical state, with none saved. Panics if the stream does not hold the text there.
    #[track_caller] pub fn yyseek(&mut self, offset: usize, state: LexicalState) {
        let (place, text) = self.yy_stream.parts();
        seek(place, text, offset, state as u16);
        self.yy_forget();
    }"#;

/// The stream's own of `methods::REPLACEABLE`, each in an impl.
const REPLACEABLE: [(&str, &str); 3] = [
    (
        "yyless",
        r#"
impl<S: Supply> Fed<S> {
    /// Keeps the first bytes of the current match, and gives the rest back to the input.
    #[track_caller] pub fn yyless(&mut self, bytes: usize) { let (place, text) = self.yy_stream.parts(); keep_first(place, text, bytes) }
}"#,
    ),
    (
        "yyset_start",
        r#"
impl<S: Supply> Fed<S> {
    /// Makes the current token start at `offset`. Panics if the stream does not hold the text there.
    #[track_caller] pub fn yyset_start(&mut self, offset: usize) { let (place, text) = self.yy_stream.parts(); set_start(place, text, offset) }
}"#,
    ),
    (
        "yyreset",
        r#"
impl Fed {
    /// Drops all input, and starts again in `YYINITIAL` with `bytes` as the first piece. The fields stay.
    pub fn yyreset(&mut self, bytes: impl AsRef<[u8]>) { self.yy_stream.restart(|scanner| scanner.yy_reset(Text::EMPTY)); self.feed(bytes) }
}
impl<R> Fed<Reader<R>> {
    /// Drops all input, and starts again in `YYINITIAL` on `reader`. The fields stay.
    pub fn yyreset(&mut self, reader: R) { self.yy_stream.restart(|scanner| scanner.yy_reset(Text::EMPTY)); self.yy_supply.inner = reader }
}"#,
    ),
];

const YYGROUP: &str = r#"
    /// The text of the group `name`, if the current match passed one. Panics if no rule has a group of this name.
    #[inline] #[track_caller] pub fn yygroup(&self, name: &str) -> Option<&Input> { self.yy_place.cursor.group(self.yy_stream.text(), name) }"#;

const YYBUMP: &str = r#"
    /// Adds the next bytes to the current match, and returns them. If they have yet to arrive, it gives `None` and changes nothing.
    pub fn yybump_exact(&mut self, bytes: usize) -> Option<&Input> { self.yy_stream.bump_exact(&mut self.yy_supply, bytes) }
    /// Adds all up to the end of the next `text` to the current match, and returns what came before `text`. If that has yet to arrive, it gives `None` and changes nothing.
    pub fn yybump_until(&mut self, text: impl AsRef<Input>) -> Option<&Input> { self.yy_stream.bump_until(&mut self.yy_supply, Text::bytes(text.as_ref())) }"#;

/// The methods of the stream, in the module `yy`.
pub(super) fn impls(plan: &Plan<'_>) -> String {
    if !plan.streams() {
        return String::new();
    }
    let class = &plan.declarations.class;
    let yygroup = when(plan.actions.has_groups(), YYGROUP);
    let waiting = when(plan.waits(), WAITING);
    let yybump = when(plan.waits(), YYBUMP);
    let moves_starts = when(plan.declarations.moves_starts, MOVES_STARTS);
    let replaceable = unless_replaced(plan, &REPLACEABLE);
    let own = own_fields(plan)
        .into_iter()
        .map(|field| field.name.to_owned());
    let fields = own.chain(names(&plan.declarations.fields));
    let fields = each(fields, |name| format!(", {name}: old.{name}"));
    // Safe code can change the lifetime of a scanner only by making a new one of its fields.
    format!(
        "\
use super::{class}Stream as Fed;{IMPLS}{waiting}{moves_starts}
}}
{METHODS}{yygroup}{yybump}
}}{replaceable}

#[inline(always)] fn moved<'t>(old: Class<'_>, yy_input: &'t Input) -> Class<'t> {{ Class {{ yy_input{fields} }} }}"
    )
}
