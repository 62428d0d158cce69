//! Numbers distinct lists of integers, which are stored end to end.

#[derive(Clone, Debug)]
pub(crate) struct Interner {
    items: Vec<u32>,
    /// Where each list begins, and where the last ends.
    bounds: Vec<usize>,
    /// An open-addressed hash table. Its length is a power of two, and it is at most half full.
    slots: Vec<Slot>,
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    hash: u32,
    /// One more than the number of its list, or 0 if the slot is free.
    list: u32,
}

const FREE: Slot = Slot { hash: 0, list: 0 };

impl Interner {
    pub fn new() -> Interner {
        Interner {
            items: Vec::new(),
            bounds: vec![0],
            slots: vec![FREE; 64],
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

    /// The number of `list`. A new list gets the next number, from 0.
    pub fn intern(&mut self, list: &[u32]) -> usize {
        let mut hash: u64 = 1;
        for &item in list {
            hash = (hash.rotate_left(23) ^ item as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        }
        // A product mixes best in its high bits.
        let hash = (hash >> 32) as u32;
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        while self.slots[slot].list != 0 {
            let id = self.slots[slot].list as usize - 1;
            if self.slots[slot].hash == hash && self.get(id) == list {
                return id;
            }
            slot = (slot + 1) & mask;
        }
        self.items.extend_from_slice(list);
        self.bounds.push(self.items.len());
        self.slots[slot] = Slot {
            hash,
            list: self.len() as u32,
        };
        if self.len() * 2 > self.slots.len() {
            self.grow();
        }
        self.len() - 1
    }

    fn grow(&mut self) {
        let size = self.slots.len() * 4;
        let old = std::mem::replace(&mut self.slots, vec![FREE; size]);
        for taken in old.into_iter().filter(|slot| slot.list != 0) {
            let mut slot = taken.hash as usize & (size - 1);
            while self.slots[slot].list != 0 {
                slot = (slot + 1) & (size - 1);
            }
            self.slots[slot] = taken;
        }
    }
}
