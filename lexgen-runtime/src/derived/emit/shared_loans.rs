//! What stays with a lexer and its clones, for as long as a queue holds its receipt.
//!
//! The loans lie in batches, which clones share, and which are merged as the bits of a counter
//! carry: after 6 loans the batches are for 4 and 2 of them, after 7 for 4, 2 and 1, and after 8
//! there is one. A merge drops the loans whose receipts are gone. So no step goes through all loans
//! again and again, and the dead ones do not pile up.

use alloc::sync::{Arc, Weak};
use alloc::vec::Vec;

/// The claim on a loan. It holds its serial number.
#[derive(Clone)]
pub struct Receipt(Arc<u64>);

struct Record<L> {
    serial: u64,
    receipt: Weak<u64>,
    /// Absent once it has been moved out.
    loan: Option<Arc<L>>,
}

/// Records in the order of their serial numbers.
type Batch<L> = Arc<Vec<Record<L>>>;

/// The loans of a lexer.
pub struct Loans<L> {
    batches: Arc<Vec<Batch<L>>>,
    count: u64,
}

impl<L> Loans<L> {
    /// Holds `loan` until the receipt and all its clones are gone.
    pub fn lend(&mut self, loan: L) -> Receipt {
        let (serial, receipt) = (self.count, Arc::new(self.count));
        self.count += 1;
        let batches = Arc::make_mut(&mut self.batches);
        // Adding 1 to the count carries through its trailing ones, and those batches merge.
        let carried = batches.split_off(batches.len() - serial.trailing_ones() as usize);
        let live = carried
            .iter()
            .flat_map(|batch| batch.iter())
            .filter(|record| record.receipt.strong_count() > 0);
        let mut batch: Vec<_> = live
            .map(|record| Record {
                serial: record.serial,
                receipt: record.receipt.clone(),
                loan: record.loan.clone(),
            })
            .collect();
        batch.push(Record {
            serial,
            receipt: Arc::downgrade(&receipt),
            loan: Some(Arc::new(loan)),
        });
        batches.push(Arc::new(batch));
        Receipt(receipt)
    }

    /// What `take` or `copy` makes of the loan of `receipt`. It is taken for the last receipt, or
    /// if there is no copy.
    pub fn redeem<T>(
        &mut self,
        receipt: Receipt,
        take: impl Fn(L) -> Option<T>,
        copy: impl Fn(&L) -> Option<T>,
    ) -> Option<T> {
        let (batch, index) = self.find(&receipt)?;
        let copy = |loans: &Self| copy(loans.batches[batch][index].loan.as_ref()?);
        let take = |loans: &mut Self| {
            let loan =
                &mut Arc::get_mut(&mut Arc::get_mut(&mut loans.batches)?[batch])?[index].loan;
            take(Arc::into_inner(
                loan.take_if(|loan| Arc::strong_count(loan) == 1)?,
            )?)
        };
        if Arc::strong_count(&receipt.0) == 1 {
            take(self).or_else(|| copy(self))
        } else {
            copy(self).or_else(|| take(self))
        }
    }

    /// The batch that has the loan of `receipt`, and the index there.
    fn find(&self, Receipt(receipt): &Receipt) -> Option<(usize, usize)> {
        self.batches.iter().enumerate().find_map(|(number, batch)| {
            let index = batch
                .binary_search_by_key(&**receipt, |record| record.serial)
                .ok()?;
            // Another lexer gives out the same serial numbers.
            (batch[index].receipt.as_ptr() == Arc::as_ptr(receipt)).then_some((number, index))
        })
    }
}

impl<L> Default for Loans<L> {
    fn default() -> Self {
        Loans {
            batches: Arc::default(),
            count: 0,
        }
    }
}

impl<L> Clone for Loans<L> {
    fn clone(&self) -> Self {
        Loans {
            batches: self.batches.clone(),
            count: self.count,
        }
    }
}
