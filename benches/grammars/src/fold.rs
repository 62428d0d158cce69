//! The consumer that does not branch. The guest has no `std`, so `guest_scans` gives it a copy of this file.

#[inline(always)]
pub fn fold(sum: u64, kind: usize, start: usize, end: usize) -> u64 {
    sum.rotate_left(5)
        .wrapping_add(kind as u64 ^ (start as u64) << 8)
        .wrapping_add(end as u64)
}
