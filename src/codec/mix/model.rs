//! The model.

use super::counts::Counts;
use super::experts::{Expert, Experts};
use super::frames::Frames;
use super::lanes::{Decisions, Shares, splat, stretch};
use super::mixer::Mixer;
use super::past::Past;
use super::recipe::Recipe;
use super::votes::Votes;

const LOCAL_0: f32 = 0.958;
const LOCAL_1: f32 = 0.979;
const LOCAL_2: f32 = 0.98;
const LOCAL_3: f32 = 0.92317;
const LOCAL_PRIOR: f32 = 1.5;
const FLAT_0: f32 = 0.3;
const FLAT_1: f32 = 3.0;
const W_FRAME: f32 = 1.0;
const W_ORDER: f32 = 0.1;
const W_VOTE: f32 = 0.25;
const W_FLAT: f32 = 0.13;
const W_LOCAL: f32 = 0.1;
const W_PAIR: f32 = 0.1;
const RESIDUAL: f32 = 1.0;
const BIAS: f32 = 0.66;

#[derive(Clone)]
pub struct Model {
    pub past: Past,
    pub frames: Frames,
    pub leader: Option<Expert>,
    pub background: Shares,
    experts: Experts,
    votes: Votes,
    orders: Vec<Counts>,
    local: [Counts; 4],
    pairs: [Counts; 2],
    pub mixer: Mixer,
}

impl Model {
    pub fn new(recipe: &Recipe, size: u32) -> Self {
        let past = Past::new(1 << size);
        let mut weights = vec![W_FRAME, 0.0, 0.0];
        weights.extend([
            W_VOTE, W_VOTE, W_FLAT, W_FLAT, W_FLAT, W_FLAT, W_PAIR, W_PAIR, W_LOCAL, W_LOCAL, W_LOCAL,
            W_LOCAL, 0.0,
        ]);
        weights.extend(recipe.orders.iter().map(|_| W_ORDER));
        Self {
            frames: Frames::new(recipe, size),
            leader: None,
            background: splat(0.25),
            experts: Experts::new(recipe, size, &past),
            votes: Votes::new(),
            orders: recipe.orders.iter().map(|&order| Counts::new(1 << (2 * order.min(size / 2)))).collect(),
            local: [1, 4, 4, 64].map(Counts::new),
            pairs: [2048, 2048].map(Counts::new),
            mixer: Mixer::new(&weights, &[64, 32, 64, 64, 64][..recipe.gates]),
            past,
        }
    }

    #[inline]
    pub fn predict(&mut self) -> Decisions {
        let recent = self.past.recent as usize;
        let frames = self.frames.predict(&self.past);
        let (state, belief) = self.frames.likeliest();
        self.background = frames[0];
        let tally = self.votes.tally(&self.experts.active, frames[2]);
        self.leader = tally.leader;
        let (quality, expected, next, misses) = tally.leader.map_or((0, 0, 0, 0), |leader| {
            let next = self.past.base(self.past.cell(leader.pointer) - 1);
            (
                1 + (leader.score as usize / 5).min(6),
                usize::from(leader.base),
                usize::from(next),
                leader.misses as usize,
            )
        });
        let count = self.experts.active.len();
        let crowd = (usize::BITS - count.leading_zeros()) as usize;
        let anchor = stretch(frames[2]);
        let relative = |shares: Shares| stretch(shares) - anchor * splat(RESIDUAL);
        let phase = self.past.length % 3;
        let inputs = &mut self.mixer.inputs;
        inputs.clear();
        inputs.extend([
            anchor,
            relative(frames[0]),
            relative(frames[1]),
            relative(tally.weighted),
            relative(tally.by_phase),
            stretch(tally.flat + splat(FLAT_0)),
            stretch(tally.flat + splat(FLAT_1)),
            stretch(tally.soft),
            stretch(tally.best),
            relative(self.pairs[0].predict(
                (((quality * 4 + expected) * 4 + next) * 4 + (recent & 3)) * 4
                    + if tally.runner_up == 4 {
                        0
                    } else if tally.runner_up == expected {
                        1
                    } else {
                        2 + (tally.runner_up ^ expected) % 2
                    },
            )),
            relative(self.pairs[1].predict(
                (((quality * 4 + expected) * 8 + state) * 4 + (misses & 3)) * 2 + usize::from(belief > 0.8),
            )),
            stretch(self.local[0].predict(0)),
            stretch(self.local[1].predict(recent)),
            stretch(self.local[2].predict(phase)),
            stretch(self.local[3].predict(phase * 16 + (recent & 15))),
            splat(BIAS),
        ]);
        inputs.extend(self.orders.iter_mut().map(|counts| relative(counts.predict(recent))));
        self.mixer.mix(&[
            quality * 8 + crowd.min(7),
            state * 3 + usize::from(belief > 0.6) + usize::from(belief > 0.9),
            (quality.div_ceil(3) * 4 + expected) * 4 + (recent & 3),
            quality * 8 + (misses & 7),
            recent & 63,
        ])
    }

    #[inline]
    pub fn learn(&mut self, base: u8) {
        self.mixer.learn(base, self.past.length);
        self.votes.learn(base);
        self.past.push(base);
        self.frames.learn(&self.past, self.background);
        for counts in &mut self.orders {
            counts.learn(base);
            counts.learn_other_strand(&self.past);
        }
        self.pairs.iter_mut().for_each(|counts| counts.learn(base));
        for (counts, kept) in self.local.iter_mut().zip([LOCAL_0, LOCAL_1, LOCAL_2, LOCAL_3]) {
            counts.learn_fading(base, kept, LOCAL_PRIOR);
        }
        self.experts.learn(&self.past);
    }
}
