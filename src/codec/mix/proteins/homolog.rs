//! An earlier protein that may be a homolog of the current one, and the alignment between them.
//!
//! This is the forward algorithm of a pair hidden Markov model, in a band that follows the most likely
//! position. A gap covers whole amino acids. An insertion may start anywhere in the band, but a deletion only
//! at the most likely position.

use super::amino::{ByAmino, LEAST_UNCERTAINTY, PADDED, Tables};
use super::proteome::{Place, Proteome};
use crate::codec::mix::lanes::{each, exp2, greatest, log2, splat, total};
use wide::bytemuck::{cast, cast_ref};
use wide::{f32x4, u32x4};

const BAND: usize = 16;
const MIDDLE: usize = BAND / 2;

/// The probability that a gap opens, and the probabilities that an insertion and a deletion continue.
const OPENING: f32 = 0.012;
const INSERTION_GOES_ON: f32 = 0.45;
const DELETION_GOES_ON: f32 = 0.7;
/// This minimum keeps the probabilities from decaying to subnormal numbers, which are slow.
const FLOOR: f32 = 1e-9;

/// An alignment must gain this many bits before homology is as likely as chance, because there are about a
/// million candidates.
const EVEN_BITS: f32 = 20.0;
/// The homology may end anywhere, so the evidence has an upper limit. Below the lower limit, the homolog is
/// dropped.
const MOST_EVIDENCE: f32 = 13.5;
const LEAST_EVIDENCE: f32 = -11.0;
/// Neighbouring amino acids are not independent, so evidence counts for only this share.
const EVIDENCE_WEIGHT: f32 = 0.52;
/// In the ranking, evidence counts only up to `SURE_EVIDENCE`, and each bit of gain counts as `RANK_PER_GAIN`
/// bits of evidence.
const SURE_EVIDENCE: f32 = 5.5;
const RANK_PER_GAIN: f32 = 8.0;
/// The rates of the two moving averages of the gain. A new homolog's first gain is averaged over
/// `PSEUDOCOUNT` more amino acids than it has matched.
const GAIN_RATE: f32 = 0.02;
const RECENT_GAIN_RATE: f32 = 0.08;
const PSEUDOCOUNT: f32 = 27.0;
/// A position in the band is ignored if its probability is below this.
const LEAST_CHANCE: f32 = 0.015;

type Band = [f32x4; BAND / 4];

/// From index [`BAND`] on: the chances of deletions of one amino acid, of two, and so on.
const DELETIONS: [f32; 2 * BAND] = {
    let mut chances = [0.0; 2 * BAND];
    let mut chance = OPENING * (1.0 - DELETION_GOES_ON);
    let mut index = BAND;
    while index < 2 * BAND {
        chances[index] = chance;
        (chance, index) = (chance * DELETION_GOES_ON, index + 1);
    }
    chances
};

#[inline(always)]
fn band_from(values: &[f32]) -> Band {
    cast(*values.first_chunk::<BAND>().expect("a whole band"))
}

/// Shifts the band by `steps`, which must be less than [`BAND`].
#[inline(always)]
fn moved(band: Band, steps: isize) -> Band {
    let padded: [f32; 3 * BAND] = cast([Band::default(), band, Band::default()]);
    band_from(&padded[BAND.wrapping_add_signed(steps)..])
}

#[inline(always)]
fn trust_from(evidence: f32) -> f32 {
    1.0 / (1.0 + exp2(splat(-evidence * EVIDENCE_WEIGHT)).to_array()[0])
}

#[derive(Clone)]
pub struct Homolog {
    /// The first place of the band, and the amino acids from there on.
    first: Place,
    theirs: [u8; BAND],
    /// For each position, the probability that our next amino acid is aligned with it, and the probability
    /// that it is inserted before it.
    matching: Band,
    inserted: Band,
    /// The log-odds, in bits, that the two are related.
    evidence: f32,
    /// The evidence as a probability.
    pub trust: f32,
    /// The bits gained for each amino acid, averaged over about the last 50 and about the last 12.
    pub gain: f32,
    pub recent_gain: f32,
}

impl Homolog {
    /// Creates a homolog whose last `length` amino acids before `place` have gained `bits`.
    pub fn new(place: Place, bits: f32, length: usize, proteome: &Proteome) -> Option<Self> {
        let first = place.moved(-(MIDDLE as isize));
        let gain = bits / (length as f32 + PSEUDOCOUNT);
        Some(Self {
            first,
            theirs: proteome.window(first)?,
            matching: cast(std::array::from_fn::<_, BAND, _>(|index| f32::from(index == MIDDLE))),
            inserted: Band::default(),
            evidence: Self::evidence_of(bits),
            trust: trust_from(Self::evidence_of(bits)),
            gain,
            recent_gain: gain,
        })
    }

    /// Returns the evidence of a place that a seed proposed, whose alignment has gained `bits`.
    #[inline]
    pub fn evidence_of(bits: f32) -> f32 {
        (bits - EVEN_BITS).min(MOST_EVIDENCE)
    }

    /// Returns the likeliest place.
    #[inline]
    pub fn place(&self) -> Place {
        self.first.moved(MIDDLE as isize)
    }

    /// Returns how far its likeliest place is from `place`, if the two run the same way.
    #[inline]
    pub fn distance(&self, place: Place) -> usize {
        let likeliest = self.place();
        if likeliest.is_backwards == place.is_backwards {
            likeliest.index.abs_diff(place.index)
        } else {
            usize::MAX
        }
    }

    /// Returns its rank among the homologs. Once homology is certain, the closer homolog ranks higher.
    #[inline]
    pub fn rank(&self) -> f32 {
        self.evidence.min(SURE_EVIDENCE) + self.gain * RANK_PER_GAIN
    }

    /// Returns how much likelier it makes each amino acid.
    #[inline]
    pub fn odds(&self, tables: &Tables) -> ByAmino {
        let likely = each(|part| self.matching[part].simd_gt(splat(LEAST_CHANCE)).to_bitmask() << (4 * part));
        let mut likely = likely[0] | likely[1] | likely[2] | likely[3];
        let mut odds = ByAmino::default();
        let mut uncertainty = 1.0 + LEAST_UNCERTAINTY;
        while likely != 0 {
            let index = likely.trailing_zeros() as usize % BAND;
            likely &= likely - 1;
            let chance = cast_ref::<_, [f32; BAND]>(&self.matching)[index] * self.trust;
            odds += tables.predicted[usize::from(self.theirs[index]) % PADDED] * chance;
            uncertainty -= chance;
        }
        odds + ByAmino::ONES * uncertainty
    }

    /// Advances by our latest amino acid, given its `odds` against each amino acid of the homolog. The odds
    /// are multiplied by `discount`. Returns whether the homolog is still worth following.
    #[inline]
    pub fn advance(&mut self, odds: &[f32; PADDED], discount: f32, proteome: &Proteome) -> bool {
        let odds: Band = cast(self.theirs.map(|theirs| odds[usize::from(theirs) % PADDED]));
        let matched = each(|part| self.matching[part] * odds[part] * splat(discount));
        let sums = each(|part| matched[part] + self.inserted[part]);
        let likelihood = total((sums[0] + sums[1]) + (sums[2] + sums[3])) + FLOOR;

        // The band moves on by one, so an insertion falls back by one in it.
        let waiting = moved(self.inserted, 1);
        let deleted = cast_ref::<_, [f32; BAND]>(&matched)[MIDDLE];
        let deletions = band_from(&DELETIONS[BAND - 1 - MIDDLE..]);
        let scaled = |chances: f32x4| chances * splat(1.0 / likelihood) + splat(FLOOR);
        self.inserted =
            each(|part| scaled(matched[part] * splat(OPENING) + waiting[part] * splat(INSERTION_GOES_ON)));
        self.matching = each(|part| {
            scaled(
                matched[part] * splat(1.0 - 2.0 * OPENING)
                    + waiting[part] * splat(1.0 - INSERTION_GOES_ON)
                    + deletions[part] * splat(deleted),
            )
        });
        let shift = self.likeliest() as isize - MIDDLE as isize;
        if shift != 0 {
            (self.matching, self.inserted) = (moved(self.matching, shift), moved(self.inserted, shift));
        }
        self.first = self.first.moved(1 + shift);

        let bits = log2(splat(likelihood)).to_array()[0];
        self.evidence = (self.evidence + bits).min(MOST_EVIDENCE);
        self.trust = trust_from(self.evidence);
        self.gain += (bits - self.gain) * GAIN_RATE;
        self.recent_gain += (bits - self.recent_gain) * RECENT_GAIN_RATE;
        let Some(theirs) = proteome.window(self.first) else { return false };
        self.theirs = theirs;
        self.evidence > LEAST_EVIDENCE
    }

    #[inline(always)]
    fn likeliest(&self) -> usize {
        let ranks: Band = each(|part| {
            let indices = u32x4::from_array(each(|lane| (4 * part + lane) as u32));
            cast(cast::<_, u32x4>(self.matching[part]) & u32x4::splat(!(BAND as u32 - 1)) | indices)
        });
        greatest(ranks[0].fast_max(ranks[1]).fast_max(ranks[2].fast_max(ranks[3]))).to_bits() as usize % BAND
    }
}
