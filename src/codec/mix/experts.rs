//! Copy experts: pointers into the past, each of which expects the base that it points at.
//!
//! Seeds propose them. They stay for as long as they are right often enough, and one that suddenly
//! goes wrong looks a few bases to each side, in case it has met an insertion or a deletion.

use super::past::{Past, Pointer, WINDOW};
use super::recipe::Recipe;
use super::seeds::Index;

/// The low bit of every base in a word.
pub const LOW_BITS: u64 = 0x5555_5555_5555_5555;

const TRANSITION: f32 = -0.28;
const TRANSVERSION: f32 = -0.65;
const DECAY: f32 = 0.97;
const ADMIT: f32 = 3.2;
const ADMIT_PER_SIZE: f32 = 0.3;
const DROP: f32 = 0.0;
const BLOCK_0: f32 = 0.7;
const BLOCK_1: f32 = 0.29;
const BLOCK_2: f32 = 0.14;
const BLOCK_FLOOR: f32 = -3.0;
const REPLACE_MARGIN: f32 = -0.5;
const SHIFT_MATCH: u32 = 3;
const SHIFT_REACH: u32 = 12;
const SHIFT_MISSES: u32 = 3;
const SHIFT_SCORE: f32 = 2.9;
const SHIFT_KEEP: f32 = 0.8;
const SHIFT_BONUS: f32 = 2.0;
const SHIFT_COST: f32 = 0.2;
const SHIFT_OLD: u32 = 8;

#[derive(Clone, Copy)]
pub struct Expert {
    pub pointer: Pointer,
    /// A bit for each of the last 32 bases, the latest lowest: 1 if it was wrong.
    pub misses: u32,
    /// Matches less mismatches, the older ones fading.
    pub score: f32,
    /// Bases since it was admitted.
    pub age: u32,
    pub shifted: bool,
    /// The base it expects.
    pub base: u8,
}

#[derive(Clone)]
pub struct Experts {
    pub active: Vec<Expert>,
    room: usize,
    batch: usize,
    admit: f32,
    indexes: Vec<Index>,
    found: Vec<Pointer>,
    stumbled: Vec<Expert>,
}

/// The low bit of each base that differs, given the exclusive or of two windows.
#[inline]
fn mismatches(difference: u64) -> u64 {
    (difference | difference >> 1) & LOW_BITS
}

/// Moves the low bit of every base next to its neighbour's.
fn gather(low_bits: u64) -> u32 {
    let masks = [0x3333_3333_3333_3333, 0x0f0f_0f0f_0f0f_0f0f, 0x00ff_00ff_00ff_00ff, 0xffff_0000_ffff, !0];
    masks.iter().enumerate().fold(low_bits, |bits, (step, mask)| (bits | bits >> (1 << step)) & mask) as u32
}

/// The score of `bases` bases, given their exclusive or with a source.
#[inline]
fn score(difference: u64, bases: f32) -> f32 {
    let (misses, transversions) = (mismatches(difference).count_ones(), (difference & LOW_BITS).count_ones());
    bases + misses as f32 * (TRANSITION - 1.0) + transversions as f32 * (TRANSVERSION - TRANSITION)
}

impl Experts {
    pub fn new(recipe: &Recipe, size: u32, past: &Past) -> Self {
        Self {
            active: Vec::new(),
            room: recipe.experts,
            batch: recipe.batch,
            admit: ADMIT + ADMIT_PER_SIZE * (size as f32 - 18.0),
            indexes: recipe.seeds.iter().map(|seed| Index::new(seed, size, past)).collect(),
            found: Vec::new(),
            stumbled: Vec::new(),
        }
    }

    /// Moves on by the base that `past` has just been given.
    #[inline]
    pub fn learn(&mut self, past: &Past) {
        self.judge(past);
        while let Some(expert) = self.stumbled.pop() {
            self.try_shifts(expert, past);
        }
        self.indexes.iter_mut().for_each(|index| index.note(past));
        if past.length & (self.batch - 1) == 0 {
            self.recruit(past);
        }
    }

    #[inline]
    fn judge(&mut self, past: &Past) {
        let base = past.recent as u8 & 3;
        let gains = [1.0, TRANSVERSION, TRANSITION, TRANSVERSION];
        let mut failed = false;
        for expert in &mut self.active {
            let difference = usize::from((expert.base ^ base) & 3);
            expert.misses = expert.misses << 1 | u32::from(difference != 0);
            expert.score = expert.score * DECAY + gains[difference];
            expert.age += 1;
            expert.base = past.base(past.cell(expert.pointer));
            failed |= expert.score < DROP;
            if (difference != 0)
                & ((expert.misses & 0xff).count_ones() >= SHIFT_MISSES)
                & (expert.score > SHIFT_SCORE)
                & ((expert.misses >> 16).count_ones() <= SHIFT_OLD)
            {
                self.stumbled.push(*expert);
            }
        }
        if failed {
            self.active.retain(|expert| expert.score >= DROP);
        }
    }

    /// Admits the pointers near `expert`'s at which the last few bases match.
    fn try_shifts(&mut self, expert: Expert, past: &Past) {
        let source = past.before(past.cell(expert.pointer) - SHIFT_REACH as usize);
        let differences = (0..SHIFT_MATCH).fold(0, |differences, back| {
            differences | (source >> (2 * back)) ^ ((past.recent >> (2 * back) & 3) * LOW_BITS)
        });
        let mut matches = !mismatches(differences) & LOW_BITS >> (62 - 4 * SHIFT_REACH);
        while matches != 0 {
            let offset = matches.trailing_zeros() / 2;
            matches &= matches - 1;
            let pointer = Pointer(expert.pointer.0 + offset - SHIFT_REACH);
            if past.holds(pointer) {
                let score = expert.score * SHIFT_KEEP + SHIFT_BONUS
                    - SHIFT_COST * offset.abs_diff(SHIFT_REACH) as f32;
                let base = past.base(past.cell(pointer));
                let misses = expert.misses & !0xff | 0x80;
                self.admit(Expert { pointer, misses, score, age: 0, shifted: true, base });
            }
        }
    }

    /// Admits those places proposed by the seeds whose last bases are like the latest.
    fn recruit(&mut self, past: &Past) {
        self.indexes.iter().for_each(Index::fetch);
        self.indexes.iter_mut().for_each(|index| index.look_up(past, &mut self.found));
        std::hint::black_box(self.found.iter().fold(0, |sum, &pointer| sum ^ past.base(past.cell(pointer))));
        let earlier = past.before(past.next_cell() + WINDOW);
        while let Some(pointer) = self.found.pop() {
            let cell = past.cell(pointer);
            let (near, far) = (past.before(cell) ^ past.recent, past.before(cell + WINDOW) ^ earlier);
            let score = BLOCK_0 * score(near & 0xffff_ffff, 16.0)
                + BLOCK_1 * score(near >> 32, 16.0)
                + BLOCK_2 * score(far, 32.0).max(BLOCK_FLOOR);
            if score >= self.admit && past.holds(pointer) {
                let misses = gather(mismatches(near));
                self.admit(Expert { pointer, misses, score, age: 0, shifted: false, base: past.base(cell) });
            }
        }
    }

    /// With no room left, the newcomer must be better than the worst.
    fn admit(&mut self, newcomer: Expert) {
        if self.active.iter().any(|expert| expert.pointer == newcomer.pointer) {
            return;
        }
        if self.active.len() < self.room {
            self.active.push(newcomer);
        } else if let Some(worst) = self.active.iter_mut().min_by_key(|expert| expert.score.to_bits())
            && worst.score + REPLACE_MARGIN < newcomer.score
        {
            *worst = newcomer;
        }
    }
}
