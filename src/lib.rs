//! Bits per Base compresses DNA and shows why it compresses.
//!
//! This crate is the engine of the web page and of the `bpb` command. Read a [`Sequence`], choose
//! a [`Method`] from the [`algorithms`], and [`measure`] it, look into it with an [`Analysis`], or
//! [`compress`] the file to an archive.
//!
//! ```
//! use bitsperbase::{Analysis, Method, Sequence, UNWATCHED};
//!
//! let sequence = Sequence::read(b"AACTGTTGTTGTTAGAACTGTTGTT")?;
//! let analysis = Analysis::new(sequence, &Method::new("biocompress", &[])?, None, UNWATCHED)?;
//! assert_eq!(analysis.dash(), "A-A-C-T-G-T-TGTTGTT-A-G-AACTGTTGTT");
//! assert_eq!(analysis.report().model_bits, 46.0);
//! # Ok::<(), bitsperbase::Error>(())
//! ```
//!
//! # Features
//!
//! - `cli`, on by default, builds the `bpb` command. A library user can turn it off.
//! - `wasm` builds the bindings that the web page calls. They are no part of this crate's API.
//!   It also gives the public types their `Tsify`. For the target wasm32 it is always on.

#![warn(missing_docs)]
// Some functions are called only by the page. The lint runs with every feature, so it still finds unused
// code.
#![cfg_attr(not(feature = "wasm"), allow(dead_code, unused_imports))]

// Each module imports only from those above it.
mod error;

mod progress;

mod parallel;

mod random;

mod coding;

mod sequence;

mod search;

mod trace;

mod lift;

mod codec;

mod archive;

mod analysis;

#[cfg(any(feature = "wasm", test))]
mod view;

#[cfg(any(feature = "wasm", test))]
mod classroom;

#[cfg(feature = "wasm")]
#[doc(hidden)]
pub mod wasm;

pub use analysis::differences;
pub use analysis::{
    AccountKind, AccountRow, Analysis, Bin, GainCurve, Published, Report, Rupture, export, genes, measure,
    proteins, records, relate, repeats, tandem, windows,
};
pub use archive::{
    Parts, compress, compress_in_parts, decompress, decompress_parts, is_archive, is_in_parts, reference_for,
};
pub use codec::custom::{Predictor, source_bits};
pub use codec::{Algorithm, Method, Param, ParamKind, algorithms};
pub use error::{Error, Line, Result};
pub use parallel::set_threads;
pub use progress::{Progress, UNWATCHED};
pub use sequence::genome;
pub use sequence::{
    Alphabet, Feature, Format, MAX_FILE_BYTES, Part, Place, Record, Selection, Sequence, SetAside,
    check_file_size,
};
