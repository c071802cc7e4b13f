//! The protein model, which puts the parts of this folder together.

use super::amino::{ABUNDANCE, ByAmino, LEAST_UNCERTAINTY, Tables};
use super::composition::Composition;
use super::family::Family;
use super::proteome::{Place, Proteome};
use super::reader::Reader;
use super::usage::Usage;
use super::words::Words;
use crate::codec::mix::frames::Frames;
use crate::codec::mix::lanes::{Shares, exp2, log2, splat, total};
use crate::codec::mix::past::Past;
use crate::codec::mix::recipe::ProteinSettings;
use crate::codec::mix::sizes::Sizes;
use std::ops::Range;

/// A homolog is also evidence for the reading frame. It removes this fraction of the frame's uncertainty.
const UNCERTAINTY_REMOVED: f32 = 0.68;
/// If the best homolog has this much trust and recent gain, we keep its frame even when the frame model
/// disagrees.
const TRUST_TO_KEEP_FRAME: f32 = 0.9;
const GAIN_TO_KEEP_FRAME: f32 = 0.37;
/// The trust at which a leader is possible, and at which it is likely.
const POSSIBLE_TRUST: f32 = 0.15;
const LIKELY_TRUST: f32 = 0.7;
const QUALITY_PER_GAIN: f32 = 2.0;
/// A homolog gets no credit for this fraction of what the composition already predicted.
const PREDICTED_SHARE: f32 = 0.42;

/// A learning rate that falls from `first + last` to `last`. It is half way after `half_way` codons.
struct Rate {
    first: f32,
    last: f32,
    half_way: f32,
}

const FAMILY_RATE: Rate = Rate { first: 0.008, last: 0.0007, half_way: 33_000.0 };
const COMPOSITION_RATE: Rate = Rate { first: 0.0135, last: 0.0027, half_way: 100_000.0 };

impl Rate {
    #[inline]
    fn after(&self, codons: f32) -> f32 {
        self.last + self.first * self.half_way / (self.half_way + codons)
    }
}

#[derive(Clone)]
pub struct Proteins {
    tables: Box<Tables>,
    pub(super) reader: Reader,
    pub(super) proteome: Proteome,
    words: Words,
    found: Vec<Place>,
    pub(super) family: Family,
    composition: Composition,
    usage: Usage,
    /// The count of each amino acid. `background` has the same counts as frequencies.
    counts: ByAmino,
    background: ByAmino,
    codons_learned: f32,
    /// The odds of the next amino acid from all inputs. `composition_odds` uses the composition alone.
    odds: ByAmino,
    composition_odds: ByAmino,
}

impl Proteins {
    pub fn new(protein_settings: &ProteinSettings, sizes: Sizes) -> Self {
        Self::with_sources(
            protein_settings,
            Reader::default(),
            Proteome::new(),
            Words::new(protein_settings.patterns, sizes),
        )
    }

    /// Returns a model that can copy from the same proteins, but has no statistics from them.
    pub fn without_statistics(mut self, protein_settings: &ProteinSettings) -> Self {
        self.lose_track();
        Self::with_sources(protein_settings, self.reader, self.proteome, self.words)
    }

    fn with_sources(
        protein_settings: &ProteinSettings,
        reader: Reader,
        proteome: Proteome,
        words: Words,
    ) -> Self {
        let tables = Box::new(Tables::new());
        let counts = ByAmino::new(ABUNDANCE);
        Self {
            found: Vec::new(),
            family: Family::new(protein_settings.homologs),
            composition: Composition::default(),
            usage: Usage::new(&tables),
            background: counts.shares(),
            codons_learned: 0.0,
            odds: ByAmino::ONES,
            composition_odds: ByAmino::ONES,
            counts,
            tables,
            reader,
            proteome,
            words,
        }
    }

    /// Indexes the long open reading frames of `bases` as sources of copies. `past` must hold exactly these
    /// bases.
    pub fn index_only(&mut self, bases: &[u8], past: &Past) {
        for (strand, gene) in self.reader.open_frames(bases, &self.tables) {
            self.proteome.open_gene(gene.start, strand);
            let translated = gene.step_by(3).map(|first| self.tables.amino_acids[strand][past.codon(first)]);
            self.proteome.amino_acids.extend(translated);
            self.words.insert_gene(&self.proteome);
        }
    }

    /// Call this when bases are skipped.
    pub fn lose_track(&mut self) {
        self.reader.is_reading = false;
    }

    /// Inside a gene, returns three corrections of `background`: by all inputs, by the composition alone, and
    /// by the mean homolog.
    #[inline]
    pub fn predict(&self, past: &Past, frames: &Frames, background: Shares) -> Option<[Shares; 3]> {
        if !self.reader.is_reading {
            return None;
        }
        let uncertainty = (1.0 - self.reader.belief(past, frames)).max(LEAST_UNCERTAINTY)
            * (1.0 - UNCERTAINTY_REMOVED * self.family.size.min(1.0));
        let changed = |odds: Shares| {
            let shares = odds * background;
            shares * splat((1.0 - uncertainty) / total(shares)) + background * splat(uncertainty)
        };
        let [all, composition, mean] = self.usage.odds(self.reader.place(past), past.recent);
        Some([changed(all), changed(composition), changed(mean)])
    }

    /// Returns 0 outside genes, 1 in a gene without a homolog, and 2 to 7 for closer and closer homologs.
    #[inline]
    pub fn quality(&self) -> usize {
        match self.family.homologs.first() {
            _ if !self.reader.is_reading => 0,
            Some(leader) if leader.trust > LIKELY_TRUST => {
                3 + ((leader.recent_gain * QUALITY_PER_GAIN) as usize).min(4)
            }
            Some(leader) if leader.trust > POSSIBLE_TRUST => 2,
            _ => 1,
        }
    }

    /// Updates the model with the base that was just added to `past` and `frames`.
    #[inline]
    pub fn learn(&mut self, past: &Past, frames: &Frames) {
        if let Some(codon) = self.reader.take_codon(past) {
            self.learn_codon(codon);
        }
        let leader = self.family.homologs.first().filter(|_| self.reader.is_reading);
        let keeps_frame = leader.is_some_and(|leader| {
            leader.trust > TRUST_TO_KEEP_FRAME && leader.recent_gain > GAIN_TO_KEEP_FRAME
        });
        if !keeps_frame && let Some(missed) = self.reader.follow(past, frames, &self.tables) {
            self.enter(missed, past);
        }
    }

    #[inline(never)]
    fn enter(&mut self, missed: Range<usize>, past: &Past) {
        let strand = self.reader.frame.strand;
        if !self.proteome.goes_on_at(missed.start, strand) {
            self.proteome.open_gene(missed.start, strand);
            self.family.homologs.clear();
            self.composition.open_gene();
        }
        missed.step_by(3).for_each(|first| self.read(self.translated(past.codon(first)), 1.0));
        self.predict_amino_acid();
    }

    #[inline]
    fn translated(&self, codon: usize) -> usize {
        self.tables.amino_acids[self.reader.frame.strand][codon].into()
    }

    #[inline(never)]
    fn learn_codon(&mut self, codon: usize) {
        let strand = self.reader.frame.strand;
        let amino = self.translated(codon);
        let came = self.tables.one_hot[amino];
        self.family.learn((came - self.odds * self.background) * FAMILY_RATE.after(self.codons_learned));
        let step =
            (came - self.composition_odds * self.background) * COMPOSITION_RATE.after(self.codons_learned);
        self.composition.learn(&self.proteome.amino_acids, strand, step);
        self.usage.learn(strand, codon);
        self.counts += came;
        self.background = self.counts.shares();
        self.codons_learned += 1.0;
        let predicted_bits = log2(splat(self.composition_odds.values()[amino]));
        self.read(amino, exp2(predicted_bits * splat(-PREDICTED_SHARE)).to_array()[0]);
        self.predict_amino_acid();
    }

    /// Adds an amino acid to the current gene. Its odds under each homolog are multiplied by `discount`.
    fn read(&mut self, amino: usize, discount: f32) {
        self.proteome.amino_acids.push(amino as u8);
        self.found.clear();
        self.words.look_up(&self.proteome, &mut self.found);
        self.composition.advance(self.tables.one_hot[amino] - self.background);
        self.family.advance(&self.tables.odds[amino], discount, &self.proteome);
        self.family.consider(&self.found, &self.proteome, &self.tables);
    }

    /// Computes the odds of the next amino acid.
    fn predict_amino_acid(&mut self) {
        let strand = self.reader.frame.strand;
        let composition = self.composition.predict(&self.proteome.amino_acids, strand);
        self.composition_odds = composition.odds(self.background);
        self.odds = (composition + self.family.predict(&self.tables)).odds(self.background);
        self.usage.share_out([&self.odds, &self.composition_odds, &self.family.mean], strand, &self.tables);
    }
}
