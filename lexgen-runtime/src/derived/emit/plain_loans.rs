//! What stays with a lexer, on a processor without atomic pointers. There a lexer can share nothing
//! and still be `Send`. So a token with a loan can be yielded once, by the lexer that has emitted
//! it.

use alloc::collections::BTreeMap;

/// The claim on a loan: its serial number. A clone claims nothing.
pub struct Receipt(Option<u64>);

impl Clone for Receipt {
    fn clone(&self) -> Self {
        Receipt(None)
    }
}

/// The loans of a lexer, by serial number. A clone has none.
pub struct Loans<L>(BTreeMap<u64, L>);

impl<L> Loans<L> {
    /// Holds `loan` until it or a later one is redeemed.
    pub fn lend(&mut self, loan: L) -> Receipt {
        let serial = self.0.last_key_value().map_or(0, |(last, _)| last + 1);
        self.0.insert(serial, loan);
        Receipt(Some(serial))
    }

    /// What `take` makes of the loan of `receipt`. None is ever copied.
    pub fn redeem<T>(
        &mut self,
        receipt: Receipt,
        take: impl Fn(L) -> Option<T>,
        _: impl Fn(&L) -> Option<T>,
    ) -> Option<T> {
        // Earlier loans were given up by a `restore`.
        self.0 = self.0.split_off(&receipt.0?);
        take(self.0.pop_first()?.1)
    }
}

impl<L> Default for Loans<L> {
    fn default() -> Self {
        Loans(BTreeMap::new())
    }
}

impl<L> Clone for Loans<L> {
    fn clone(&self) -> Self {
        Loans::default()
    }
}
