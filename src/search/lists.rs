//! For each slot of a hash table, all its places in one piece, the earliest first.
//!
//! They are sorted by counting, in two rounds, so that each round writes to few enough places for
//! the processor's caches. Filing one word after another would miss those twice for every base.

/// The second round sorts by this many low bits of a slot.
const LOW_BITS: u32 = u16::BITS;

#[derive(Clone)]
pub(super) struct Lists {
    /// The lists end to end.
    pub places: Vec<u32>,
    /// Where each list starts, and at last where they end.
    bounds: Vec<u32>,
}

/// Turns counts into the index at which each starts.
fn accumulate(counts: &mut [u32], first: u32) {
    counts.iter_mut().fold(first, |start, count| start + std::mem::replace(count, start));
}

/// The index for the next item, which moves `next` on.
#[inline]
fn take(next: &mut u32) -> usize {
    std::mem::replace(next, *next + 1) as usize
}

impl Lists {
    /// Lists the places below `count`. Their slots have `slot_bits` bits.
    pub fn new(count: usize, slot_bits: u32, slot_of: impl Fn(usize) -> usize) -> Self {
        // By the high bits into parts. Taking an index moves a part's start on, until it is its end.
        let mut part_ends = vec![0; 1 << slot_bits.saturating_sub(LOW_BITS)];
        (0..count).for_each(|place| part_ends[slot_of(place) >> LOW_BITS] += 1);
        accumulate(&mut part_ends, 0);
        let (mut places, mut lows) = (vec![0; count], vec![0u16; count]);
        for place in 0..count {
            let slot = slot_of(place);
            let index = take(&mut part_ends[slot >> LOW_BITS]);
            (places[index], lows[index]) = (place as u32, slot as u16);
        }

        // Then each part by the low bits, in the same way.
        let (mut bounds, mut start, mut unsorted) = (vec![0; (1 << slot_bits) + 1], 0, Vec::new());
        for (ends, end) in bounds[1..].chunks_mut(1 << LOW_BITS).zip(part_ends) {
            let part = start as usize..end as usize;
            lows[part.clone()].iter().for_each(|&low| ends[usize::from(low)] += 1);
            accumulate(ends, start);
            places[part.clone()].clone_into(&mut unsorted);
            for (&place, &low) in unsorted.iter().zip(&lows[part]) {
                places[take(&mut ends[usize::from(low)])] = place;
            }
            start = end;
        }
        Self { places, bounds }
    }

    /// Where in `places` the list of `slot` starts.
    #[inline]
    pub fn start(&self, slot: usize) -> usize {
        self.bounds[slot] as usize
    }

    /// The places of `slot` that lie before `end`.
    #[inline]
    pub fn before(&self, slot: usize, end: usize) -> &[u32] {
        let list = &self.places[self.start(slot)..self.start(slot + 1)];
        &list[..list.partition_point(|&place| (place as usize) < end)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_slot_has_its_own_places_in_order() {
        for slot_bits in [3, 18] {
            let slot_of = |place: usize| place % 7 * 37_449 % (1 << slot_bits);
            let lists = Lists::new(100, slot_bits, slot_of);
            for slot in (0..7).map(slot_of).chain([7]) {
                let own = Vec::from_iter((0..90).filter(|&place| slot_of(place as usize) == slot));
                assert_eq!(lists.before(slot, 90), own);
            }
        }
    }
}
