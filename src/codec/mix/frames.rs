//! A hidden Markov model of the reading frame, which learns its codon statistics as it goes.

use super::lanes::{Shares, pick, splat, totals};
use super::past::Past;
use super::recipe::Recipe;
use wide::f32x4;

const JUMP: f32 = 5.1e-05;
const JUMP_OUT: f32 = 0.00026;
const START: f32 = 0.07;
const START_REVERSE: f32 = 0.015;
const END_REVERSE: f32 = 0.1;
const STOP_RARITY: f32 = 0.1;
const BACK_OFF: f32 = 60.0;
const BACK_OFF_LONG: f32 = 60.0;
const PRIOR_CODONS: f32 = 2000.0;
const CLASS_SKEW: f32 = 0.2;
const LAG: u32 = 6;
const SKEW: f32 = 1.3;
const SKEW_0: f32 = 0.57;
const SKEW_1: f32 = 0.5;
const SKEW_2: f32 = 0.21;
const REFIT: u32 = 2048;
const SHORT_LIMIT: f32 = 8000.0;
const STOP_PRIOR: f32 = 0.1;

/// For the given strand and then the other: the three places in a codon, and non-coding.
type States = [f32x4; 2];

/// For each base, how often it has come in each state.
type Row = [States; 4];

/// The share of each codon's amino acid in proteins at large, in thousandths, over its number of codons.
const CODON_SHARES: [u8; 64] = [
    29, 20, 29, 20, 13, 13, 13, 13, 9, 11, 9, 11, 20, 20, 24, 20, 20, 11, 20, 11, 12, 12, 12, 12, 9, 9, 9, 9,
    16, 16, 16, 16, 33, 27, 33, 27, 21, 21, 21, 21, 18, 18, 18, 18, 17, 17, 17, 17, 0, 15, 0, 15, 11, 11, 11,
    11, 0, 7, 11, 7, 16, 19, 16, 19,
];

#[derive(Clone)]
struct Class {
    belief: States,
    short: Vec<Row>,
    long: Vec<Row>,
    longest: Vec<Row>,
    emission: Row,
}

#[derive(Clone)]
pub struct Frames {
    classes: Vec<Class>,
}

#[inline(always)]
fn both(each: impl Fn(usize) -> f32x4) -> States {
    [each(0), each(1)]
}

#[inline(always)]
fn each_base<T>(each: impl Fn(usize) -> T) -> [T; 4] {
    [each(0), each(1), each(2), each(3)]
}

#[inline(always)]
fn sum(row: &Row) -> States {
    both(|strand| (row[0][strand] + row[1][strand]) + (row[2][strand] + row[3][strand]))
}

#[inline(always)]
fn blend(row: &Row, lower: &Row, weight: f32) -> Row {
    let sum = sum(row);
    let scale = both(|strand| splat(1.0) / (sum[strand] + splat(weight)));
    each_base(|base| both(|strand| (row[base][strand] + lower[base][strand] * splat(weight)) * scale[strand]))
}

#[inline(always)]
fn expected(row: &Row, belief: States) -> Shares {
    totals(each_base(|base| row[base][0] * belief[0] + row[base][1] * belief[1]))
}

fn prior(skew: f32) -> Vec<Row> {
    let liking =
        |base: usize, k: f32| 1.0 + (if base == 1 || base == 2 { skew } else { -skew } * k).clamp(-0.8, 0.8);
    let codon = |codon: usize, strand: usize| {
        let codon = if strand == 0 { codon } else { 63 ^ (codon >> 4 | codon & 12 | (codon & 3) << 4) };
        (f32::from(CODON_SHARES[codon]) + STOP_PRIOR * 10.0) / 1000.0
            * liking(codon & 3, 1.0)
            * liking(codon >> 2 & 3, SKEW_2)
            * liking(codon >> 4, SKEW_1)
    };
    let row = |context: usize| {
        each_base(|base| {
            both(|strand| {
                let word = context << 2 | base;
                let starting = |first: usize, count: usize| {
                    (first..first + count).map(|c| codon(c, strand)).sum::<f32>()
                };
                let ending = |last: usize, step: usize| {
                    (last..64).step_by(step).map(|c| codon(c, strand)).sum::<f32>()
                };
                let first = codon(context, strand) * starting(base << 4, 16);
                let second = ending(word >> 4, 16) * starting((word & 15) << 2, 4);
                let third = ending(word >> 6, 4) * codon(word & 63, strand);
                f32x4::from_array([first, second, third, liking(base, SKEW_0) / 256.0]) * splat(PRIOR_CODONS)
            })
        })
    };
    (0..64).map(row).collect()
}

impl Frames {
    pub fn new(recipe: &Recipe, size: u32) -> Self {
        let count = recipe.gene_classes;
        let class = |index: usize| Class {
            belief: [splat(0.125 / count as f32); 2],
            short: prior(CLASS_SKEW * (2.0 * index as f32 + 1.0 - count as f32) / 2.0),
            long: vec![Row::default(); 1 << (2 * recipe.frame_orders[0].min(size / 2 - 3))],
            longest: vec![Row::default(); 1 << (2 * recipe.frame_orders[1].min(size / 2 - 3))],
            emission: Row::default(),
        };
        Self { classes: (0..count).map(class).collect() }
    }

    #[inline]
    pub fn predict(&mut self, past: &Past) -> [Shares; 3] {
        let context = past.recent as usize;
        let mut shares = [f32x4::ZERO; 3];
        for class in &mut self.classes {
            let short = &class.short[context & 63];
            let sum = sum(short);
            let scale = both(|strand| splat(1.0) / sum[strand]);
            let short = each_base(|base| both(|strand| short[base][strand] * scale[strand]));
            class.emission = blend(&class.long[context & (class.long.len() - 1)], &short, BACK_OFF);
            shares[0] += expected(&class.emission, class.belief);
            shares[1] += expected(&short, class.belief);
            if class.longest.len() > class.long.len() {
                let longest = blend(
                    &class.longest[context & (class.longest.len() - 1)],
                    &class.emission,
                    BACK_OFF_LONG,
                );
                shares[2] += expected(&longest, class.belief);
            } else {
                shares[2] = shares[0];
            }
        }
        shares
    }

    pub fn belief(&self) -> States {
        self.classes
            .iter()
            .fold(States::default(), |sum, class| both(|strand| sum[strand] + class.belief[strand]))
    }

    #[inline]
    pub fn likeliest(&self) -> (usize, f32) {
        let [forward, reverse] = self.belief().map(f32x4::to_array);
        let states =
            [forward[0], forward[1], forward[2], reverse[0], reverse[1], reverse[2], forward[3] + reverse[3]];
        let best =
            states.iter().zip(0..).fold(0, |best, (belief, state)| best.max(belief.to_bits() & !7 | state));
        (best as usize & 7, f32::from_bits(best))
    }

    #[inline]
    pub fn learn(&mut self, past: &Past, expected: Shares) {
        let base = past.recent as usize & 3;
        let scale = splat(1.0 / expected.to_array()[base]);
        let lag = 6 * LAG;
        let (word, mirrored) = ((past.recent >> lag) as usize, past.mirrored << lag);
        let mut outside = f32x4::ZERO;
        let codon = past.recent as usize & 63;
        let mut ended = 0.0;
        for class in &mut self.classes {
            let belief = both(|strand| class.belief[strand] * class.emission[base][strand] * scale);
            for table in [&mut class.short, &mut class.long, &mut class.longest] {
                let bits = table.len().ilog2();
                if bits == 0 {
                    continue;
                }
                let counts = &mut table[word >> 2 & ((1 << bits) - 1)][word & 3];
                *counts = both(|strand| counts[strand] + belief[strand]);
                let word = (mirrored >> (62 - bits)) as usize;
                let counts = &mut table[word >> 2][word & 3];
                let turned = match bits / 2 % 3 {
                    0 => both(|strand| pick(belief[1 - strand], [2, 1, 0, 3])),
                    1 => both(|strand| pick(belief[1 - strand], [0, 2, 1, 3])),
                    _ => both(|strand| pick(belief[1 - strand], [1, 0, 2, 3])),
                };
                *counts = both(|strand| counts[strand] + turned[strand]);
            }
            class.belief = both(|strand| pick(belief[strand], [2, 0, 1, 3]));
            let rare = |strand: usize| {
                let ratio = class.emission[base][strand].to_array()[2] / STOP_RARITY;
                1.0 / (1.0 + ratio * ratio * ratio * ratio)
            };
            let ends = match codon {
                48 | 50 | 56 => [rare(0), 0.0],
                19 => [0.0, END_REVERSE],
                _ => [0.0; 2],
            };
            for (strand, end) in ends.into_iter().enumerate() {
                let leaving = class.belief[strand] * f32x4::from_array([end, 0.0, 0.0, 0.0]);
                class.belief[strand] -= leaving;
                ended += leaving.to_array()[0];
            }
            let sum = class.belief[0] + class.belief[1];
            outside += pick(sum, [3; 4]);
        }
        let share = 1.0 / self.classes.len() as f32;
        let starts = match codon {
            14 => [START, 0.0],
            46 => [START * 0.2, 0.0],
            60 | 28 | 52 => [0.0, START_REVERSE],
            _ => [0.0; 2],
        };
        let outside = outside.to_array()[0];
        for class in &mut self.classes {
            let kept = f32x4::from_array([1.0, 1.0, 1.0, 1.0 - starts[0] - starts[1]]);
            class.belief = both(|strand| {
                class.belief[strand] * kept
                    + f32x4::from_array([JUMP + outside * starts[strand], JUMP, JUMP, JUMP_OUT + ended * 0.5])
                        * splat(share)
            });
        }
        if past.length == REFIT as usize {
            let strong =
                (1..=past.length).filter(|back| matches!(past.base(past.next_cell() + back), 1 | 2)).count();
            let (skew, count) = (SKEW * (2.0 * strong as f32 / past.length as f32 - 1.0), self.classes.len());
            for (index, class) in self.classes.iter_mut().enumerate() {
                class.short = prior(skew + CLASS_SKEW * (2.0 * index as f32 + 1.0 - count as f32) / 2.0);
                class.long.fill(Row::default());
            }
        }
        if past.length & 0x3fff == 0 {
            for row in self.classes.iter_mut().flat_map(|class| &mut class.short) {
                let sum = sum(row);
                *row = each_base(|base| {
                    both(|strand| {
                        (row[base][strand] * (splat(SHORT_LIMIT) / sum[strand]).fast_min(splat(1.0)))
                            .fast_max(splat(0.01))
                    })
                });
            }
        }
    }
}
