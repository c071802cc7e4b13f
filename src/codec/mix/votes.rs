//! Turns what the copy experts expect into predictions.

use super::experts::Expert;
use super::lanes::{ONE_HOT, Shares, exp2, pick, splat};
use wide::f32x4;

const SHARPNESS: f32 = 0.59;
const RECENT_PENALTY: f32 = 0.78;
const RECORD_RATE: f32 = 0.03;
const RECORD_FLOOR: f32 = 0.00059;
const PRIOR_SCORE: f32 = 4.6;
const PRIOR_HIT: f32 = 0.3;
const PRIOR_SLOPE: f32 = 0.018;
const PRIOR_RECENT: f32 = 0.03;
const SOFTNESS: f32 = 0.055;

const LEVELS: usize = 17;

/// How experts in one situation have fared: the chances of a match, of each transversion and of
/// the transition, then the rate at which these still move.
type Record = f32x4;

#[derive(Clone, Copy)]
struct Ballot {
    base: u8,
    situation: u16,
    phase: u16,
}

#[derive(Clone)]
pub struct Votes {
    by_situation: Vec<Record>,
    by_phase: Vec<Record>,
    weights: Vec<f32x4>,
    ballots: Vec<Ballot>,
}

pub struct Tally {
    pub weighted: Shares,
    pub by_phase: Shares,
    pub flat: Shares,
    pub soft: Shares,
    pub best: Shares,
    pub leader: Option<Expert>,
    pub runner_up: usize,
}

fn record(hit: f32) -> Record {
    let hit = hit.clamp(0.25, 0.99);
    f32x4::from_array([hit, (1.0 - hit) * 0.27, (1.0 - hit) * 0.46, RECORD_RATE])
}

/// Records summed by the base expected, as shares of the bases.
#[inline]
fn spread([a, c, g, t]: [Record; 4]) -> Shares {
    (pick(a, [0, 1, 2, 1]) + pick(c, [1, 0, 1, 2])) + (pick(g, [2, 1, 0, 1]) + pick(t, [1, 2, 1, 0]))
}

impl Votes {
    pub fn new() -> Self {
        let by_situation = (0..LEVELS * 5 * 4 * 4).map(|index| {
            let (level, recent) = (index / 80, index / 16 % 5);
            record(PRIOR_HIT + 0.1 + PRIOR_SLOPE * 2.0 * level as f32 - PRIOR_RECENT * recent as f32)
        });
        let by_phase = (0..LEVELS * 11 * 2).map(|index| {
            let (level, same) = (index / 22, index / 2 % 11);
            record(PRIOR_HIT + 0.1 + PRIOR_SLOPE * 2.0 * level as f32 - PRIOR_RECENT * same as f32)
        });
        let weights = (0..LEVELS * 8 * 9).map(|index| {
            let (score, recent) = ((index / 9) as f32 / 4.0 - PRIOR_SCORE, (index % 9) as f32);
            exp2(splat(score * SHARPNESS - recent * RECENT_PENALTY))
        });
        Self {
            by_situation: by_situation.collect(),
            by_phase: by_phase.collect(),
            weights: weights.collect(),
            ballots: Vec::new(),
        }
    }

    #[inline]
    pub fn tally(&mut self, experts: &[Expert], background: Shares) -> Tally {
        let (mut weighted, mut phased) = ([f32x4::ZERO; 4], [f32x4::ZERO; 4]);
        let (mut flat, mut soft) = (f32x4::ZERO, f32x4::ZERO);
        let (mut best, mut second) = (0, 0);
        self.ballots.clear();
        for (index, expert) in experts.iter().enumerate() {
            let fine = ((expert.score * 4.0) as usize).min(LEVELS * 8 - 1);
            let recent = (expert.misses & 0xff).count_ones() as usize;
            let age =
                if expert.age < 12 { usize::from(expert.shifted) } else { 2 + usize::from(expert.age > 48) };
            let situation = ((fine / 8 * 5 + recent.min(4)) * 4 + (expert.misses & 3) as usize) * 4 + age;
            let phase = (fine / 8 * 11 + (expert.misses & 0x2492_4924).count_ones() as usize) * 2
                + usize::from(recent > 3);
            let (weight, record, base) =
                (self.weights[fine * 9 + recent], self.by_situation[situation], usize::from(expert.base & 3));
            weighted[base] += weight * record;
            phased[base] += weight * self.by_phase[phase];
            let trust = pick(record, [0; 4]) - splat(0.25);
            flat += ONE_HOT[base] * trust;
            soft += ONE_HOT[base] * trust * trust * trust;
            let rank = weight.to_array()[0].to_bits() & !0xff | index as u32;
            second = second.max(rank.min(best));
            best = best.max(rank);
            self.ballots.push(Ballot { base: expert.base, situation: situation as u16, phase: phase as u16 });
        }
        let mut alone = [f32x4::ZERO; 4];
        let leader = experts.get(best as usize & 0xff).copied();
        if let Some(ballot) = self.ballots.get(best as usize & 0xff) {
            alone[usize::from(ballot.base)] = self.by_situation[usize::from(ballot.situation)];
        }
        Tally {
            weighted: spread(weighted) + background,
            by_phase: spread(phased) + background,
            flat: flat.fast_max(splat(1e-9)),
            soft: soft.fast_max(splat(1e-9)) + splat(SOFTNESS),
            best: spread(alone) + splat(1e-5),
            leader,
            runner_up: if second == 0 { 4 } else { experts[second as usize & 0xff].base.into() },
        }
    }

    #[inline]
    pub fn learn(&mut self, base: u8) {
        let outcome = |hit: f32, transversion: f32, transition: f32| {
            f32x4::from_array([hit, transversion, transition, RECORD_FLOOR]) + splat(1e-5)
        };
        let outcomes =
            [outcome(1.0, 0.0, 0.0), outcome(0.0, 0.5, 0.0), outcome(0.0, 0.0, 1.0), outcome(0.0, 0.5, 0.0)];
        for ballot in &self.ballots {
            let outcome = outcomes[usize::from((ballot.base ^ base) & 3)];
            for record in [
                &mut self.by_situation[usize::from(ballot.situation)],
                &mut self.by_phase[usize::from(ballot.phase)],
            ] {
                *record += (outcome - *record) * pick(*record, [3; 4]);
            }
        }
    }
}
