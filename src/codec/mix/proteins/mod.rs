//! Copy experts for genes that are related only as proteins.
//!
//! The [`reader`] translates codons in the frame that the model believes, into the [`proteome`].
//! [`words`] propose earlier proteins, each a [`relative`] that is aligned as we go. The [`family`]
//! and the [`composition`] give odds for the coming amino acid, and [`usage`] turns those into bases.

mod amino;
mod composition;
mod family;
mod phrases;
mod proteome;
mod reader;
mod relative;
mod usage;
mod words;

use super::frames::Frames;
use super::lanes::{Shares, exp2, log2, splat, total};
use super::past::Past;
use super::recipe::Translating;
use super::sizes::Sizes;
use amino::{ABUNDANCE, ByAmino, Tables};
use composition::Composition;
use family::Family;
pub use phrases::ProteinCopies;
use proteome::{Place, Proteome};
use reader::Reader;
use std::ops::Range;
use usage::Usage;
use words::Words;

/// Nothing is ever certain, so that no base is ruled out.
const LEAST_DOUBT: f32 = 0.0001;
/// A relative is evidence for the frame too, and takes this share from the doubt about it.
const DOUBT_REMOVED: f32 = 0.68;
/// A leader that is trusted so much, and has gained so much lately, holds the frame against the frame model.
const HOLDING_TRUST: f32 = 0.9;
const HOLDING_GAIN: f32 = 0.37;
/// The trust at which a leader is possible, and at which it is likely.
const POSSIBLE_TRUST: f32 = 0.15;
const LIKELY_TRUST: f32 = 0.7;
const QUALITY_PER_GAIN: f32 = 2.0;
/// A relative gets no credit for this share of what the composition foretold.
const FORETOLD_SHARE: f32 = 0.42;

/// A learning rate that falls from `first + last` to `last`, half way after so many codons.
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
    reader: Reader,
    proteome: Proteome,
    words: Words,
    found: Vec<Place>,
    family: Family,
    composition: Composition,
    usage: Usage,
    /// How often each amino acid has come, and the same as shares.
    counts: ByAmino,
    background: ByAmino,
    codons_learned: f32,
    /// The odds of the coming amino acid: by all that is known, and by the composition alone.
    odds: ByAmino,
    composition_odds: ByAmino,
}

impl Proteins {
    pub fn new(translating: &Translating, sizes: Sizes) -> Self {
        Self::knowing(
            translating,
            Reader::default(),
            Proteome::new(),
            Words::new(translating.patterns, sizes),
        )
    }

    /// One that has the same proteins to copy from, and has learned nothing from them.
    pub fn forgetting(mut self, translating: &Translating) -> Self {
        self.lose_track();
        Self::knowing(translating, self.reader, self.proteome, self.words)
    }

    fn knowing(translating: &Translating, reader: Reader, proteome: Proteome, words: Words) -> Self {
        let (tables, counts) = (Box::new(Tables::new()), ByAmino::new(ABUNDANCE));
        Self {
            found: Vec::new(),
            family: Family::new(translating.relatives),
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

    /// Takes in the long open frames of `bases`, which are all of `past`, as sources of copies.
    pub fn skim(&mut self, bases: &[u8], past: &Past) {
        for (strand, gene) in self.reader.open_frames(bases, &self.tables) {
            self.proteome.open_gene(gene.start, strand == 1);
            let translated = gene.step_by(3).map(|first| self.tables.amino_acids[strand][past.codon(first)]);
            self.proteome.amino_acids.extend(translated);
            self.words.file_gene(&self.proteome);
        }
    }

    /// Called when bases go by unread.
    pub fn lose_track(&mut self) {
        self.reader.is_reading = false;
    }

    /// In a gene: `background` as changed by all that is known, by the composition alone, and by the mean relative.
    #[inline]
    pub fn predict(&self, past: &Past, frames: &Frames, background: Shares) -> Option<[Shares; 3]> {
        if !self.reader.is_reading {
            return None;
        }
        let doubt = (1.0 - self.reader.belief(past, frames)).max(LEAST_DOUBT)
            * (1.0 - DOUBT_REMOVED * self.family.size.min(1.0));
        let changed = |odds: Shares| {
            let shares = odds * background;
            shares * splat((1.0 - doubt) / total(shares)) + background * splat(doubt)
        };
        let [all, composition, mean] = self.usage.odds(self.reader.place(past), past.recent);
        Some([changed(all), changed(composition), changed(mean)])
    }

    /// From 0 to 7: outside genes, in one with no relative, and then with ever closer ones.
    #[inline]
    pub fn quality(&self) -> usize {
        match self.family.relatives.first() {
            _ if !self.reader.is_reading => 0,
            Some(leader) if leader.trust > LIKELY_TRUST => {
                3 + ((leader.gain_lately * QUALITY_PER_GAIN) as usize).min(4)
            }
            Some(leader) if leader.trust > POSSIBLE_TRUST => 2,
            _ => 1,
        }
    }

    /// Moves on by the base that `past` and `frames` have just been given.
    #[inline]
    pub fn learn(&mut self, past: &Past, frames: &Frames) {
        if let Some(codon) = self.reader.take_codon(past) {
            self.learn_codon(codon);
        }
        let leader = self.family.relatives.first().filter(|_| self.reader.is_reading);
        if !leader.is_some_and(|leader| leader.trust > HOLDING_TRUST && leader.gain_lately > HOLDING_GAIN)
            && let Some(missed) = self.reader.follow(past, frames, &self.tables)
        {
            self.enter(missed, past);
        }
    }

    #[inline(never)]
    fn enter(&mut self, missed: Range<usize>, past: &Past) {
        let is_reverse = self.reader.frame.strand == 1;
        if !self.proteome.goes_on_at(missed.start, is_reverse) {
            self.proteome.open_gene(missed.start, is_reverse);
            self.family.relatives.clear();
            self.composition.open_gene();
        }
        missed.step_by(3).for_each(|first| self.read(self.translated(past.codon(first)), 1.0));
        self.foretell();
    }

    #[inline]
    fn translated(&self, codon: usize) -> usize {
        self.tables.amino_acids[self.reader.frame.strand][codon].into()
    }

    #[inline(never)]
    fn learn_codon(&mut self, codon: usize) {
        let (strand, amino) = (self.reader.frame.strand, self.translated(codon));
        let came = self.tables.one_hot[amino];
        self.family.learn((came - self.odds * self.background) * FAMILY_RATE.after(self.codons_learned));
        let step =
            (came - self.composition_odds * self.background) * COMPOSITION_RATE.after(self.codons_learned);
        self.composition.learn(&self.proteome.amino_acids, strand, step);
        self.usage.learn(strand, codon);
        self.counts += came;
        self.background = self.counts.shares();
        self.codons_learned += 1.0;
        let foretold_bits = log2(splat(self.composition_odds.values()[amino]));
        self.read(amino, exp2(foretold_bits * splat(-FORETOLD_SHARE)).to_array()[0]);
        self.foretell();
    }

    /// Adds an amino acid to the present gene. Its odds against a relative's count for the share `discount`.
    fn read(&mut self, amino: usize, discount: f32) {
        self.proteome.amino_acids.push(amino as u8);
        self.found.clear();
        self.words.look_up(&self.proteome, &mut self.found);
        self.composition.advance(self.tables.one_hot[amino] - self.background);
        self.family.advance(&self.tables.odds[amino], discount, &self.proteome);
        self.family.consider(&self.found, &self.proteome, &self.tables);
    }

    /// Works out the odds of the coming amino acid.
    fn foretell(&mut self) {
        let strand = self.reader.frame.strand;
        let composition = self.composition.predict(&self.proteome.amino_acids, strand);
        self.composition_odds = composition.odds(self.background);
        self.odds = (composition + self.family.predict(&self.tables)).odds(self.background);
        self.usage.share_out([&self.odds, &self.composition_odds, &self.family.mean], strand, &self.tables);
    }
}
