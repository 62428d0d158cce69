//! Numbers distinct lists of integers, which are stored end to end.

#[derive(Clone, Debug)]
pub(crate) struct Interner {
    items: Vec<u32>,
    /// Where each list begins, and where the last ends.
    bounds: Vec<usize>,
    /// An open-addressed table of hashes, each with one more than the number of its list.
    slots: Vec<(u32, u32)>,
}

impl Interner {
    pub fn new() -> Interner {
        Interner {
            items: Vec::new(),
            bounds: vec![0],
            slots: vec![(0, 0); 64],
        }
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The total length of all lists.
    pub fn size(&self) -> usize {
        self.items.len()
    }

    pub fn get(&self, id: usize) -> &[u32] {
        &self.items[self.bounds[id]..self.bounds[id + 1]]
    }

    pub fn intern(&mut self, list: &[u32]) -> usize {
        let mut hash: u64 = 1;
        for &item in list {
            hash = (hash.rotate_left(23) ^ item as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        }
        let hash = (hash >> 32) as u32;
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        while self.slots[slot].1 != 0 {
            let id = self.slots[slot].1 as usize - 1;
            if self.slots[slot].0 == hash && self.get(id) == list {
                return id;
            }
            slot = (slot + 1) & mask;
        }
        self.items.extend_from_slice(list);
        self.bounds.push(self.items.len());
        self.slots[slot] = (hash, self.len() as u32);
        if self.len() * 2 > self.slots.len() {
            self.grow();
        }
        self.len() - 1
    }

    fn grow(&mut self) {
        let size = self.slots.len() * 4;
        for entry in std::mem::replace(&mut self.slots, vec![(0, 0); size])
            .into_iter()
            .filter(|entry| entry.1 != 0)
        {
            let mut slot = entry.0 as usize & (size - 1);
            while self.slots[slot].1 != 0 {
                slot = (slot + 1) & (size - 1);
            }
            self.slots[slot] = entry;
        }
    }
}
