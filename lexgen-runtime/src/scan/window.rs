//! Cuts 64 bytes of input into candidates at once, as two bit masks: their first bytes and their last.
//!
//! Taking a candidate from the masks needs no branch that depends on the text, and does not wait for the one before.
//! In the examples the first byte is on the left, so `<< 1` moves bits to the right.

use super::super::plan::{ByteSet, Plan};
use super::super::vector::Lookup;
use super::run::{bytes_at, members};

/// The candidates of some stretch of input. It holds no bytes, so it stays true as long as they keep their offsets.
#[derive(Clone, Copy, Debug, Default)]
pub struct Window {
    /// The offset that bit 0 stands for.
    base: usize,
    /// The first bytes of the candidates, and all bits after the end of input.
    firsts: u64,
    /// The last bytes of the candidates, if what follows them is known.
    lasts: u64,
    /// The bytes that the scan has not passed yet, or none if it has left the window.
    ahead: u64,
}

/// The masks of `Window::open`, as a pair that is returned in registers.
pub struct Cuts {
    firsts: u64,
    lasts: u64,
}

impl Window {
    /// The window on the input from `at` on, which is before its end. `cut` has to call `Cuts::new`.
    #[inline(always)]
    pub fn open(
        input: &[u8],
        at: usize,
        partial: bool,
        cut: impl FnOnce(&[u8; 64], u64, Option<Lookup>) -> Cuts,
    ) -> Window {
        let mut copy: [u8; 64];
        let (bytes, present): (&[u8; 64], u64) = match bytes_at(input, at) {
            Some(bytes) => (bytes, u64::MAX),
            None => {
                copy = [0; 64];
                copy_short(&input[at..], &mut copy);
                (&copy, (1 << (input.len() - at)) - 1)
            }
        };
        let Cuts { firsts, lasts } = Lookup::with(
            #[inline(always)]
            move |lookup| cut(bytes, present, lookup),
        );
        // What follows the last byte is known only at the end of all input.
        let known: u64 = if partial || present == u64::MAX { present >> 1 } else { present };
        Window { base: at, firsts: firsts | !present, lasts: lasts & known, ahead: u64::MAX }
    }

    /// Whether no candidate is left.
    #[inline(always)]
    pub fn is_spent(&self) -> bool {
        self.lasts & self.ahead == 0
    }

    /// Whether the scan has moved without keeping the window in step.
    #[inline(always)]
    pub fn is_left(&self) -> bool {
        self.ahead == 0
    }

    /// The offset of the next candidate. In a spent window, that is one whose end it does not know, or else the end
    /// of the whitespace that it has seen.
    #[inline(always)]
    pub fn next_start(&self) -> usize {
        // The top bit shows the compiler that some bit is set.
        self.base + (self.firsts & self.ahead | 1 << 63).trailing_zeros() as usize
    }

    /// The offset after the next candidate, which has to exist.
    #[inline(always)]
    pub fn next_end(&self) -> usize {
        debug_assert!(!self.is_spent());
        self.base + (self.lasts & self.ahead).trailing_zeros() as usize + 1
    }

    /// Passes the next candidate.
    #[inline(always)]
    pub fn pass(&mut self) {
        // Negation keeps the lowest bit and inverts all above it.
        //
        //     lasts           ..1...1..1
        //     -lasts          ..1111.11.
        //     lasts ^ -lasts  ...1111111
        let lasts: u64 = self.lasts & self.ahead;
        self.ahead = lasts ^ lasts.wrapping_neg();
    }

    /// Notes that the scan goes on elsewhere. `seek` may come back.
    #[inline(always)]
    pub fn leave(&mut self) {
        self.ahead = 0;
    }

    /// Goes on at `at`, before or after the present place. Leaves the window if that is outside it or inside a
    /// candidate, whose rest need not be one.
    #[inline(always)]
    pub fn seek(&mut self, at: usize) {
        let offset: usize = at.wrapping_sub(self.base);
        let ahead: u64 = if offset < 64 { u64::MAX << offset } else { 0 };
        // Inside a candidate, a last byte comes before any first one.
        let firsts: u64 = self.firsts & ahead;
        let before_first: u64 = firsts.wrapping_sub(1) & !firsts & ahead;
        let is_between: bool = firsts != 0 && self.lasts & before_first == 0;
        self.ahead = if is_between { ahead } else { 0 };
    }
}

impl Cuts {
    /// Cuts `bytes` by `plan`. `present` has a bit for each byte that is input.
    ///
    /// ```text
    /// text      if  x1 >= 2nd;
    /// blanks    ..11..1..1....
    /// words     11..11....111.
    /// operators .......11.....
    /// joined    .1...1..1..11.   in the same run as the byte before
    /// digits    .....1....1...
    /// cut       ...........1..   after the digits that start a run
    /// firsts    1...1..1..11.1
    /// lasts     .1...1..1.1.11
    /// ```
    #[inline(always)]
    pub fn new(
        plan: &Plan<'_>,
        blanks: Option<&ByteSet<'_>>,
        bytes: &[u8; 64],
        present: u64,
        lookup: Option<Lookup>,
    ) -> Cuts {
        let [first, second, third, fourth] = &plan.runs;
        let mut joined: u64 = 0;
        for set in [first, second, third, fourth] {
            let run: u64 = mask(set.as_ref(), bytes, lookup);
            joined |= run & run << 1;
        }
        // Adding the first bit of a run of ones carries through it, to the bit after it.
        let digits: u64 = mask(plan.digits.as_ref(), bytes, lookup);
        let cut: u64 = digits.wrapping_add(digits & !joined) & !digits;
        let inner: u64 = joined & !cut & present;
        let solid: u64 = !mask(blanks, bytes, lookup);
        Cuts { firsts: solid & !inner, lasts: solid & !(inner >> 1) }
    }
}

#[inline(always)]
fn mask(set: Option<&ByteSet<'_>>, bytes: &[u8; 64], lookup: Option<Lookup>) -> u64 {
    match (set, lookup) {
        (None, _) => 0,
        (Some(set), Some(lookup)) => lookup.members(bytes, set.nibbles, set.high),
        (Some(set), None) => members(bytes, set),
    }
}

/// Copies fewer than 64 bytes by a few moves that overlap, so that there is no loop to mispredict.
#[inline(always)]
fn copy_short(bytes: &[u8], copy: &mut [u8; 64]) {
    #[inline(always)]
    fn in_four_moves<const N: usize>(bytes: &[u8], copy: &mut [u8; 64]) {
        for index in 0..4 {
            let at: usize = (index * N).min(bytes.len() - N);
            copy[at..at + N].copy_from_slice(&bytes[at..at + N]);
        }
    }
    match bytes.len() {
        16.. => in_four_moves::<16>(bytes, copy),
        4.. => in_four_moves::<4>(bytes, copy),
        1.. => in_four_moves::<1>(bytes, copy),
        0 => {}
    }
}
