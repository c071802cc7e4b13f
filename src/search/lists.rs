//! A hash index that stores the positions of each slot next to each other, in increasing order.
//!
//! It is built by a counting sort in two passes, so that each pass writes to few enough places to stay in the
//! processor's cache. Inserting one word after another would cause two cache misses for every base.

/// The second round sorts by this many low bits of a slot.
const LOW_BITS: u32 = u16::BITS;

#[derive(Clone)]
pub(super) struct PositionLists {
    /// All the lists, one after another.
    pub places: Vec<u32>,
    /// The start of each list, followed by the end of the last list.
    bounds: Vec<u32>,
}

/// Turns counts into start indexes by a prefix sum that begins at `first`.
fn accumulate(counts: &mut [u32], first: u32) {
    counts.iter_mut().fold(first, |start, count| start + std::mem::replace(count, start));
}

/// Returns `next` and increments it.
#[inline]
fn take(next: &mut u32) -> usize {
    std::mem::replace(next, *next + 1) as usize
}

impl PositionLists {
    /// Indexes the positions below `count`. A slot number has `slot_bits` bits.
    pub fn new(count: usize, slot_bits: u32, slot_of: impl Fn(usize) -> usize) -> Self {
        // The first pass sorts by the high bits into parts. Each item moves its part's start forward, so the
        // starts become the ends.
        let mut part_ends = vec![0; 1 << slot_bits.saturating_sub(LOW_BITS)];
        (0..count).for_each(|place| part_ends[slot_of(place) >> LOW_BITS] += 1);
        accumulate(&mut part_ends, 0);
        let mut places = vec![0; count];
        let mut lows = vec![0u16; count];
        for place in 0..count {
            let slot = slot_of(place);
            let index = take(&mut part_ends[slot >> LOW_BITS]);
            (places[index], lows[index]) = (place as u32, slot as u16);
        }

        // The second pass sorts each part by the low bits in the same way.
        let mut bounds = vec![0; (1 << slot_bits) + 1];
        let mut start = 0;
        let mut unsorted = Vec::new();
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

    /// Returns where in `places` the list of `slot` starts.
    #[inline]
    pub fn start(&self, slot: usize) -> usize {
        self.bounds[slot] as usize
    }

    /// Returns the places of `slot` that lie before `end`.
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
            let lists = PositionLists::new(100, slot_bits, slot_of);
            for slot in (0..7).map(slot_of).chain([7]) {
                let expected = Vec::from_iter((0..90).filter(|&place| slot_of(place as usize) == slot));
                assert_eq!(lists.before(slot, 90), expected);
            }
        }
    }
}
