//! The DFA of a lexer as tables.
//!
//! A *symbol* is a character, or a byte in a lexer of bytes. A *class* is a set of symbols that no
//! rule tells apart. A *context* is a set of classes that no assertion, such as `^` or `\b`, tells
//! apart. An *outcome* is what a state accepts: an action, or a match that gives text back.
//!
//! A *start index* chooses where a walk begins. The lexical states have the first start indices.
//! Those after them are for the head and the tail of trailing context.

/// The state from which nothing matches.
pub const DEAD: usize = 0;

/// The context of the start and of the end of input.
pub const EDGE: usize = 0;

/// Little-endian integers of one width.
#[derive(Clone, Copy, Debug)]
pub struct Packed<'t> {
    /// Bytes in each integer: 1, 2 or 4.
    pub width: usize,
    /// The integers.
    pub bytes: &'t [u8],
}

impl Packed<'_> {
    /// The integer at `index`, which is an index or a count, and so fits the target's `usize`.
    #[inline]
    pub fn get(&self, index: usize) -> usize {
        self.bits(index) as usize
    }

    /// The integer at `index`, with all its bits even where `usize` has only 16.
    #[inline]
    pub fn bits(&self, index: usize) -> u32 {
        match self.width {
            1 => self.bytes[index] as u32,
            2 => u16::from_le_bytes(self.bytes.as_chunks().0[index]) as u32,
            _ => u32::from_le_bytes(self.bytes.as_chunks().0[index]),
        }
    }

    /// The number of integers.
    #[inline]
    pub fn count(&self) -> usize {
        self.bytes.len() / self.width
    }
}

/// A match that gives text back: by trailing context, `head / tail`, or by a negative lookahead.
#[derive(Clone, Copy, Debug)]
pub struct Trailing {
    /// The rule's action.
    pub action: usize,
    /// The symbols that were read after the tail, to see that the lookahead holds.
    pub ahead: usize,
    /// How to find the end of the head.
    pub split: Split,
}

/// How to find the end of the head.
#[derive(Clone, Copy, Debug)]
pub enum Split {
    /// The head always has this many symbols.
    Head(usize),
    /// The tail always has this many symbols.
    Tail(usize),
    /// Both vary, and the DFA has these start indices for the head alone and the tail alone.
    Search(usize, usize),
    /// Both vary and the head is lazy. The head is the first group of this group set.
    Group(usize),
}

/// The moves of a large lexer. Each state borrows a row of `Tables::next`, and has exceptions to
/// it.
#[derive(Clone, Copy, Debug)]
pub struct Sparse<'t> {
    /// By state, its row.
    pub row: Packed<'t>,
    /// By state. Its exception for a class, if it has one, is at this index plus the class.
    pub base: Packed<'t>,
    /// The state whose exception is at each index.
    pub owner: Packed<'t>,
    /// The next state of that exception.
    pub target: Packed<'t>,
}

/// A minimal DFA over classes of characters.
///
/// States are numbered by kind, so that a comparison tells the kind: the dead state, final states
/// (which accept and have no way out), loops that take all non-ASCII text, other loops, and the
/// rest.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'t> {
    /// Whether a symbol is a UTF-8 character rather than a byte.
    pub utf8: bool,
    /// Whether an error covers all that was read, rather than one character.
    pub long_errors: bool,
    /// The most bytes that one match may read.
    pub token_limit: usize,
    /// The number of lexical states.
    pub lexical_states: usize,
    /// The number of classes, which is the length of a row of `next`.
    pub classes: usize,
    /// The number of kinds of neighbouring character that assertions tell apart; 1 without
    /// assertions.
    pub contexts: usize,
    /// The first state that loops on itself.
    pub first_loop: usize,
    /// The first loop that does not take all non-ASCII text.
    pub first_narrow_loop: usize,
    /// The first state that is neither final nor a loop.
    pub first_plain: usize,
    /// The class of each byte that is a symbol by itself.
    pub byte_class: Packed<'t>,
    /// For each 4,096 code points, their 64 entries of `pages`. Those below U+10000 come first, in
    /// order.
    pub planes: Packed<'t>,
    /// For each 64 code points, the offset of their 64 entries of `leaves`, which may overlap those
    /// of others.
    pub pages: Packed<'t>,
    /// The class of each code point.
    pub leaves: Packed<'t>,
    /// The context of each class.
    pub context: Packed<'t>,
    /// The start state, by start index and by the context before.
    pub start: Packed<'t>,
    /// The next state, by row and class. Unless there is `sparse`, each state is a row.
    pub next: Packed<'t>,
    /// The rest of the moves of a large lexer.
    pub sparse: Option<Sparse<'t>>,
    /// One more than the outcome, or 0, by state and by the context after.
    pub accept: Packed<'t>,
    /// For each loop, 128 bytes that describe the bytes it takes; see `scan::run::skip_loop`.
    pub loops: &'t [u8],
    /// For each 128 code points, the index of their script. One beyond either list means none.
    pub script_of_block: &'t [u8],
    /// Sets of letters whose runs a vector can skip; see `scan::wide::SCRIPT`.
    pub scripts: &'t [u8],
    /// Outcomes below this number are actions. The others index `trailing`.
    pub actions: usize,
    /// The action that does nothing.
    pub skip: Option<usize>,
    /// The matches that give text back.
    pub trailing: &'t [Trailing],
    /// The states in which a walk can go on failing without bound, ascending; see `scan::failures`.
    pub failing: Packed<'t>,
}

/// The index in `Tables::pages` of a character of two bytes.
#[inline(always)]
pub fn page_of_pair(lead: u8) -> usize {
    (lead & 0x1F) as usize
}

/// The index in `Tables::pages` of a character of three bytes.
#[inline(always)]
pub fn page_of_triple(lead: u8, middle: u8) -> usize {
    ((lead & 0x0F) as usize) << 6 | (middle & 0x3F) as usize
}

impl Tables<'_> {
    /// The class and the length of the symbol at `at`, unless the input ends there.
    #[inline(always)]
    pub fn symbol(&self, input: &[u8], at: usize) -> Option<(usize, usize)> {
        let lead = *input.get(at)? as usize;
        if lead < 0x80 || !self.utf8 {
            return Some((self.byte_class.get(lead), 1));
        }
        // The last byte of a character is its index in a page, and the bytes before it choose the
        // page. The input is valid UTF-8, so those bytes are there.
        let (page, last, length) = if lead < 0xE0 {
            (page_of_pair(lead as u8), input[at + 1], 2)
        } else if lead < 0xF0 {
            let last = input[at + 2];
            (page_of_triple(lead as u8, input[at + 1]), last, 3)
        } else {
            let last = input[at + 3];
            let plane = self
                .planes
                .get((lead & 0x07) << 6 | (input[at + 1] & 0x3F) as usize);
            (plane << 6 | (input[at + 2] & 0x3F) as usize, last, 4)
        };
        Some((self.wide_class(page, last), length))
    }

    /// The class of a character of several bytes, from its index in `pages` and its last byte.
    #[inline(always)]
    pub fn wide_class(&self, page: usize, last: u8) -> usize {
        self.leaves
            .get(self.pages.get(page) + (last & 0x3F) as usize)
    }

    /// The offset of the symbol that ends at `at`, which is above 0.
    #[inline]
    pub fn previous(&self, input: &[u8], mut at: usize) -> usize {
        debug_assert!(at > 0);
        at -= 1;
        while self.utf8 && input[at] & 0xC0 == 0x80 {
            at -= 1;
        }
        at
    }

    /// The offset of the first symbol at or after `at`, or the end of input.
    #[inline]
    pub fn boundary(&self, input: &[u8], mut at: usize) -> usize {
        while self.utf8 && at < input.len() && input[at] & 0xC0 == 0x80 {
            at += 1;
        }
        at.min(input.len())
    }

    /// The whole symbols among the first `length` bytes of `input`.
    #[inline]
    pub fn whole_symbols<'i>(&self, input: &'i [u8], length: usize) -> &'i [u8] {
        if length >= input.len() {
            input
        } else {
            &input[..self.previous(input, length + 1)]
        }
    }

    /// The context that a symbol of this class gives, or the edge of input.
    #[inline(always)]
    fn context_of(&self, class: Option<usize>) -> usize {
        class
            .filter(|_| self.contexts > 1)
            .map_or(EDGE, |class| self.context.get(class))
    }

    #[inline]
    fn class_at(&self, input: &[u8], at: usize) -> Option<usize> {
        self.symbol(input, at).map(|(class, _)| class)
    }

    /// The state in which a walk of `start_index` begins after a symbol of this class, or at the
    /// start of input.
    #[inline(always)]
    pub fn start_after(&self, start_index: usize, class: Option<usize>) -> usize {
        self.start
            .get(start_index * self.contexts + self.context_of(class))
    }

    /// The state in which a walk of `start_index` begins at `at`.
    #[inline(always)]
    pub fn start_state(&self, start_index: usize, input: &[u8], at: usize) -> usize {
        let blind = self.contexts == 1 || at == 0;
        self.start_after(
            start_index,
            if blind {
                None
            } else {
                self.class_at(input, self.previous(input, at))
            },
        )
    }

    /// The state after `state` on a symbol of `class`.
    #[inline(always)]
    pub fn step(&self, state: usize, class: usize) -> usize {
        let Some(Sparse {
            row,
            base,
            owner,
            target,
        }) = &self.sparse
        else {
            return self.next.get(state * self.classes + class);
        };
        // The exceptions of all states share one table, so each entry says whose it is.
        let index = base.get(state) + class;
        if owner.get(index) == state {
            target.get(index)
        } else {
            self.next.get(row.get(state) * self.classes + class)
        }
    }

    /// What `state` accepts before a symbol of this class, or at the end of input.
    #[inline(always)]
    pub fn outcome_before(&self, state: usize, class: Option<usize>) -> Option<usize> {
        self.accept
            .get(state * self.contexts + self.context_of(class))
            .checked_sub(1)
    }

    /// What `state` accepts when the text that it has read ends at `at`.
    #[inline(always)]
    pub fn outcome(&self, state: usize, input: &[u8], at: usize) -> Option<usize> {
        self.outcome_before(
            state,
            if self.contexts == 1 {
                None
            } else {
                self.class_at(input, at)
            },
        )
    }
}
