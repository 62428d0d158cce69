//! Hints to the compiler. None changes what the code does.

/// Without optimisation a hint would only be one more call.
pub const OPTIMIZED: bool = !cfg!(debug_assertions);

/// Marks a path as the less likely one, so that the compiler lays out the other without jumps.
#[cold]
#[inline]
pub fn seldom() {}

/// Stands between the `match` that makes a token of an action, and the caller's `match` on that
/// token. It costs no instruction.
///
/// Left alone, the first `match` becomes arithmetic. But before that, the compiler would merge the
/// two into one jump through a table, which is mispredicted for most tokens. It does so only across
/// a short stretch of code, and each of these counts as a call.
#[inline(always)]
pub fn keep_apart() {
    if OPTIMIZED {
        core::hint::black_box(());
        core::hint::black_box(());
        core::hint::black_box(());
        core::hint::black_box(());
    }
}

/// Hides where `text` came from, before a `match` puts it into some variants and nothing into
/// others.
///
/// The compiler may then put it into all of them, and needs no branch. It does not dare to with the
/// result of arithmetic, for which it cannot rule out an overflow.
#[inline(always)]
pub fn opaque<T>(text: T) -> T {
    if OPTIMIZED {
        core::hint::black_box(text)
    } else {
        text
    }
}
