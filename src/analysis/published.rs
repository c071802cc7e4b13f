//! The figures that the papers print for their benchmark sequences.

use crate::{Method, Sequence};
use serde::Serialize;

/// A paper's figure for this sequence and method. It is quoted, not measured.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Published {
    /// The papers' name for the sequence.
    pub sequence: &'static str,
    /// Its authors and year.
    pub paper: &'static str,
    /// The figure, converted if the paper gives a rate.
    pub bits_per_base: f64,
    /// A parameter and value that would bring our result closer to the paper's, if they are not set already.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub closer_with: Option<(&'static str, &'static str)>,
}

/// A benchmark sequence is recognised by its length and by the CRC-32 of its bases, coded as 0 to 3.
struct Benchmark {
    name: &'static str,
    bases: usize,
    checksum: u32,
    /// Grumbach and Tahi's figures 3 and 4, in per cent, for [`RATE_COLUMNS`].
    rates: &'static [f64],
    /// Chen et al.'s tables 1 and 2, in bits per base, for [`BITS_COLUMNS`].
    bits: [Option<f64>; 3],
}

type Column = (&'static str, &'static [(&'static str, &'static str)]);

const RATE_COLUMNS: [Column; 8] = [
    ("huffman", &[]),
    ("arith", &[("order", "0")]),
    ("arith", &[("order", "1")]),
    ("arith", &[("order", "2")]),
    ("lzss", &[]),
    ("lzw", &[]),
    ("biocompress", &[]),
    ("biocompress2", &[]),
];
/// The paper does not say how edits are coded, so we show its figure beside both of our codes.
const BITS_COLUMNS: [&str; 3] = ["gencompress", "ctw-lz", "dnacompress"];
const PLAIN_EDITS: (&str, &str) = ("edits", "plain");

#[rustfmt::skip]
const BENCHMARKS: &[Benchmark] = &[
    Benchmark { name: "CHMPXX", bases: 121_024, checksum: 0x6c1a663b,
        rates: &[6.46, 6.53, 7.70, 8.17, -30.88, -3.73, 8.44, 15.76], bits: [Some(1.673), Some(1.6690), Some(1.6716)] },
    Benchmark { name: "CHNTXX", bases: 155_844, checksum: 0x446b407e,
        rates: &[1.91, 2.03, 3.11, 3.31, -38.33, -9.36, 16.26, 19.14], bits: [Some(1.6146), Some(1.6129), Some(1.6127)] },
    Benchmark { name: "HEHCMVCG", bases: 229_354, checksum: 0xd7c8c418,
        rates: &[0.58, 0.63, 1.19, 1.76, -39.34, -10.65, 5.90, 7.60], bits: [Some(1.847), Some(1.8414), Some(1.8492)] },
    Benchmark { name: "HUMDYSTROP", bases: 38_770, checksum: 0x8d8d10fd,
        rates: &[0.90, 2.39, 3.89, 3.80, -39.49, -11.66, 0.00, 3.69], bits: [Some(1.9231), Some(1.9175), Some(1.9116)] },
    Benchmark { name: "HUMGHCSA", bases: 66_495, checksum: 0x27451f04,
        rates: &[0.66, -0.15, 2.98, 3.11, -35.93, -9.68, 32.75, 34.63], bits: [Some(1.0969), Some(1.0972), Some(1.0272)] },
    Benchmark { name: "HUMHBB", bases: 73_308, checksum: 0xd92f7700,
        rates: &[1.72, 1.43, 3.76, 4.08, -37.52, -9.73, 3.22, 6.16], bits: [Some(1.8204), Some(1.8082), Some(1.7897)] },
    Benchmark { name: "HUMHDABCD", bases: 58_864, checksum: 0xe53543d5,
        rates: &[0.06, -0.05, 2.03, 2.87, -33.68, -11.48, 3.86, 6.15], bits: [Some(1.8192), Some(1.8218), Some(1.7951)] },
    Benchmark { name: "HUMHPRTB", bases: 56_737, checksum: 0xf1cffbbf,
        rates: &[0.97, 1.27, 3.06, 3.56, -34.14, -10.12, 2.27, 4.67], bits: [Some(1.8466), Some(1.8433), Some(1.8165)] },
    Benchmark { name: "MPOMTCG", bases: 186_609, checksum: 0xba63df6e,
        rates: &[0.57, 0.72, 1.56, 1.72, -39.93, -10.11, 1.39, 3.11], bits: [Some(1.9058), Some(1.9000), Some(1.8920)] },
    Benchmark { name: "MTPACG", bases: 100_314, checksum: 0x6482351c,
        rates: &[5.09, 5.87, 6.37, 6.37, -32.69, -5.81, 0.48, 6.24], bits: [Some(1.8624), Some(1.8555), Some(1.8556)] },
    Benchmark { name: "VACCG", bases: 191_737, checksum: 0x411ea5d9,
        rates: &[2.82, 4.09, 4.38, 5.10, -33.05, -8.37, 7.91, 11.93], bits: [Some(1.7614), Some(1.7616), Some(1.7580)] },
    Benchmark { name: "YSCCHRIII", bases: 315_339, checksum: 0x4e7b964f,
        rates: &[1.69, 1.81, 2.43, 2.48, -38.88, -9.41, 1.62, 3.87], bits: [None, None, None] },
    Benchmark { name: "H. influenzae", bases: 1_830_023, checksum: 0x19a06951,
        rates: &[], bits: [Some(1.8785), None, Some(1.8766)] },
    Benchmark { name: "E. coli", bases: 4_641_652, checksum: 0xce5c3d55,
        rates: &[], bits: [Some(1.9208), None, Some(1.9172)] },
];

/// Returns what is left of 2 bits when this many per cent are saved, to four decimals.
fn bits_per_base_at(rate: f64) -> f64 {
    (200.0 * (100.0 - rate)).round() / 1e4
}

pub(super) fn published(sequence: &Sequence, method: &Method) -> Option<Published> {
    let is_this = |known: &&Benchmark| {
        known.bases == sequence.len() && known.checksum == crc32fast::hash(&sequence.bases)
    };
    let benchmark = BENCHMARKS.iter().find(is_this)?;
    let is_method = |&(id, params): &Column| {
        id == method.algorithm().id
            && Method::new(id, params).is_ok_and(|column| column.params() == method.params())
    };
    let (paper, bits_per_base) = match RATE_COLUMNS.iter().position(is_method) {
        Some(column) => ("Grumbach and Tahi 1994", bits_per_base_at(*benchmark.rates.get(column)?)),
        None => (
            "Chen et al. 2002",
            benchmark.bits[BITS_COLUMNS.iter().position(|&id| id == method.algorithm().id)?]?,
        ),
    };
    let is_unset =
        |&(key, value): &(&str, &str)| method.params().iter().any(|param| param.0 == key && param.1 != value);
    Some(Published {
        sequence: benchmark.name,
        paper,
        bits_per_base,
        closer_with: Some(PLAIN_EDITS).filter(is_unset),
    })
}
