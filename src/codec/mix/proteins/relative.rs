//! An earlier protein that the present one may be related to, and how the two line up.
//!
//! This is the forward algorithm of a pair hidden Markov model, in a band that follows the likeliest
//! place. Gaps are of whole amino acids. An insertion may start anywhere in the band, a deletion
//! only at the likeliest place.

use super::LEAST_DOUBT;
use super::amino::{ByAmino, PADDED, Tables};
use super::proteome::{Place, Proteome};
use crate::codec::mix::lanes::{each, exp2, greatest, log2, splat, total};
use wide::bytemuck::{cast, cast_ref};
use wide::{f32x4, u32x4};

const BAND: usize = 16;
const MIDDLE: usize = BAND / 2;

/// The chance that a gap of either kind opens, and that each goes on.
const OPENING: f32 = 0.012;
const INSERTION_GOES_ON: f32 = 0.45;
const DELETION_GOES_ON: f32 = 0.7;
/// Keeps the chances from fading to slow, subnormal numbers.
const FLOOR: f32 = 1e-9;

/// What an alignment must gain to be as likely related as not: there are about a million others.
const EVEN_BITS: f32 = 20.0;
/// A relation may end anywhere, so evidence has a limit. Below the least, a relative is given up.
const MOST_EVIDENCE: f32 = 13.5;
const LEAST_EVIDENCE: f32 = -11.0;
/// Neighbouring amino acids are not independent, so evidence counts for only this share.
const EVIDENCE_BELIEVED: f32 = 0.52;
/// In ranking, evidence counts up to this, and a bit of gain counts for so much of it.
const SURE_EVIDENCE: f32 = 5.5;
const RANK_PER_GAIN: f32 = 8.0;
/// How fast the two gains follow. A newcomer's are spread over so many more amino acids than it has matched.
const GAIN_RATE: f32 = 0.02;
const LATELY_RATE: f32 = 0.08;
const NEWCOMER_DOUBT: f32 = 27.0;
/// Less likely places have no say.
const LEAST_CHANCE: f32 = 0.015;

type Band = [f32x4; BAND / 4];

/// From index [`BAND`] on: the chances of deletions of one amino acid, of two, and so on.
const DELETIONS: [f32; 2 * BAND] = {
    let (mut chances, mut chance, mut index) = ([0.0; 2 * BAND], OPENING * (1.0 - DELETION_GOES_ON), BAND);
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

/// The band as seen from `steps` further on, which are fewer than [`BAND`].
#[inline(always)]
fn moved(band: Band, steps: isize) -> Band {
    let padded: [f32; 3 * BAND] = cast([Band::default(), band, Band::default()]);
    band_from(&padded[BAND.wrapping_add_signed(steps)..])
}

#[inline(always)]
fn trust_from(evidence: f32) -> f32 {
    1.0 / (1.0 + exp2(splat(-evidence * EVIDENCE_BELIEVED)).to_array()[0])
}

#[derive(Clone)]
pub struct Relative {
    /// The first place of the band, and the amino acids from there on.
    first: Place,
    theirs: [u8; BAND],
    /// For each place: the chance that our coming amino acid matches it, or is inserted before it.
    matching: Band,
    inserted: Band,
    /// The log-odds, in bits, that the two are related.
    evidence: f32,
    /// The same as a chance.
    pub trust: f32,
    /// Bits gained for each amino acid: over the last 50 or so, and over the last 12.
    pub gain: f32,
    pub gain_lately: f32,
}

impl Relative {
    /// One whose last `length` amino acids before `place` have gained `bits`.
    pub fn new(place: Place, bits: f32, length: usize, proteome: &Proteome) -> Option<Self> {
        let (first, gain) = (place.moved(-(MIDDLE as isize)), bits / (length as f32 + NEWCOMER_DOUBT));
        Some(Self {
            first,
            theirs: proteome.window(first)?,
            matching: cast(std::array::from_fn::<_, BAND, _>(|index| f32::from(index == MIDDLE))),
            inserted: Band::default(),
            evidence: Self::evidence_of(bits),
            trust: trust_from(Self::evidence_of(bits)),
            gain,
            gain_lately: gain,
        })
    }

    /// The evidence of a place that a seed proposed, whose alignment has gained `bits`.
    #[inline]
    pub fn evidence_of(bits: f32) -> f32 {
        (bits - EVEN_BITS).min(MOST_EVIDENCE)
    }

    /// The likeliest place.
    #[inline]
    pub fn place(&self) -> Place {
        self.first.moved(MIDDLE as isize)
    }

    /// How far its likeliest place is from `place`, if the two run the same way.
    #[inline]
    pub fn distance(&self, place: Place) -> usize {
        let own = self.place();
        if own.is_backwards == place.is_backwards { own.index.abs_diff(place.index) } else { usize::MAX }
    }

    /// Its worth beside others: once a relation is sure, the closer relative is better.
    #[inline]
    pub fn rank(&self) -> f32 {
        self.evidence.min(SURE_EVIDENCE) + self.gain * RANK_PER_GAIN
    }

    /// How much likelier it makes each amino acid.
    #[inline]
    pub fn odds(&self, tables: &Tables) -> ByAmino {
        let likely = each(|part| self.matching[part].simd_gt(splat(LEAST_CHANCE)).to_bitmask() << (4 * part));
        let mut likely = likely[0] | likely[1] | likely[2] | likely[3];
        let (mut odds, mut doubt) = (ByAmino::default(), 1.0 + LEAST_DOUBT);
        while likely != 0 {
            let index = likely.trailing_zeros() as usize % BAND;
            likely &= likely - 1;
            let chance = cast_ref::<_, [f32; BAND]>(&self.matching)[index] * self.trust;
            odds += tables.foretold[usize::from(self.theirs[index]) % PADDED] * chance;
            doubt -= chance;
        }
        odds + ByAmino::ONES * doubt
    }

    /// Moves on by our latest amino acid, given its `odds` against each of theirs, which count for
    /// only the share `discount`. Says whether it is worth following further.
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
        self.gain_lately += (bits - self.gain_lately) * LATELY_RATE;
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
