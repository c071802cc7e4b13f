//! Copy experts for genes that are similar only as proteins.
//!
//! The [`reader`] translates the codons of the most likely frame into the [`proteome`]. Seed [`words`]
//! propose earlier proteins, and each becomes a [`homolog`] that is aligned as we go. The [`family`] of
//! homologs and the [`composition`] give odds for the next amino acid. The codon [`usage`] turns those into
//! odds for bases.

mod amino;
mod composition;
mod family;
mod homolog;
mod model;
mod phrases;
mod proteome;
mod reader;
mod usage;
mod words;

pub use model::Proteins;
pub use phrases::ProteinCopies;
