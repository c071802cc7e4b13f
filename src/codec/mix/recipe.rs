//! A recipe says how much of each part of the model a level uses.
//!
//! A stream names its row of [`RECIPES`]. So a released row must never change, and nor must anything that the
//! model does for that row. To improve the model, add rows at the end and a new entry in [`LEVELS`].

/// A spaced seed and its table.
#[derive(Clone, Copy)]
pub struct Seed {
    /// The pattern, which is repeated from the middle of the word to both ends. `#` compares a base, `@`
    /// compares only whether it is a purine, and `-` skips it.
    pub unit: &'static str,
    /// One word in 2^`thinning` is used, the same ones wherever they occur.
    pub thinning: u32,
    /// The number of entries in a bucket, which is 4 or 8.
    pub ways: usize,
}

/// When a copy is written explicitly, and how much of a reference is learned.
#[derive(Clone, Copy)]
pub struct ExplicitCopies {
    /// The assumed value in bits of a base in an explicit copy, which includes the time saved. The first is
    /// for a source in the reference, and the second for one in the sequence itself. A higher value allows
    /// copies with more differences.
    pub reference_bits: f64,
    pub self_bits: f64,
    /// The whole model is trained on this many bases at the end of a reference.
    pub trained: usize,
    /// The frame model is trained on about this many of the other bases.
    pub framed: usize,
    /// The row to use for a strain of the reference. Explicit copies cover most of a strain, so there is time
    /// for a larger model.
    pub for_strains: Option<usize>,
}

/// How readily the copy experts are replaced.
#[derive(Clone, Copy)]
pub struct Turnover {
    /// Shifted pointers are tried only beside an expert with this score. They start with this bonus.
    pub stumble_score: f32,
    pub shift_bonus: f32,
    /// A seed's hit must beat the worst expert by this much.
    pub seed_margin: f32,
    pub sleep: Option<Sleep>,
}

/// The experts sleep when none scores more than `below`. They wake when a seed finds a hit that scores more
/// than `until`.
#[derive(Clone, Copy)]
pub struct Sleep {
    pub below: f32,
    pub until: f32,
}

/// How many copy experts work on proteins.
#[derive(Clone, Copy)]
pub struct ProteinSettings {
    /// The number of spaced seeds, up to 4.
    pub patterns: usize,
    pub homologs: usize,
}

#[derive(Clone, Copy)]
pub struct Recipe {
    pub seeds: &'static [Seed],
    /// The number of bases between two rounds of seed look-ups. It is a power of two.
    pub batch: usize,
    /// The number of copy experts. It is a multiple of 4, up to 32.
    pub experts: usize,
    pub turnover: Turnover,
    /// Sets of codon statistics, for genes of different kinds.
    pub gene_classes: usize,
    /// Whether the reading frame also has contexts of order 7.
    pub long_codons: bool,
    /// Whether the composition of the last few dozen bases is counted.
    pub local: bool,
    /// Whether the frame model is corrected for the local bias. If so, it predicts alone while the experts
    /// sleep.
    pub local_bias: bool,
    /// Whether the leading expert's record is kept.
    pub records: bool,
    /// The orders of plain counts.
    pub orders: Option<[u32; 4]>,
    pub protein_settings: Option<ProteinSettings>,
    /// How many contexts pick weights in the mixer, up to 4. Proteins add one of their own.
    pub gates: usize,
    /// If this is `None`, the model runs over every base, including those of the reference.
    pub explicit_copies: Option<ExplicitCopies>,
    /// The approximate nanoseconds to encode a base, and the bytes of memory for the base and its trace on a
    /// long input.
    pub cost_per_base: (f64, f64),
}

impl Recipe {
    /// Returns how many blocks of four inputs the mixer has.
    #[inline(always)]
    pub fn blocks(&self) -> usize {
        let optional = [self.local, self.records, self.orders.is_some(), self.protein_settings.is_some()];
        optional.into_iter().fold(1, |count, is_used| count + usize::from(is_used))
    }

    #[inline(always)]
    pub fn all_gates(&self) -> usize {
        self.gates + usize::from(self.protein_settings.is_some())
    }
}

const GENERAL: Seed = Seed { unit: "##@", thinning: 0, ways: 4 };
/// This seed skips every third base, so it finds genes whose protein is conserved.
const CODONS: Seed = Seed { unit: "#-#", ..GENERAL };
/// This seed allows transitions, so it finds old repeats.
const TRANSITIONS: Seed = Seed { unit: "#@@", ..GENERAL };

const WAKEFUL: Turnover = Turnover { stumble_score: 4.0, shift_bonus: 2.0, seed_margin: 0.0, sleep: None };
const CHOOSY: Turnover = Turnover {
    stumble_score: 5.0,
    shift_bonus: 2.5,
    seed_margin: 0.7,
    sleep: Some(Sleep { below: 6.0, until: 7.0 }),
};

const FAST: Recipe = Recipe {
    seeds: &[Seed { thinning: 2, ..GENERAL }],
    batch: 16,
    experts: 4,
    turnover: WAKEFUL,
    gene_classes: 1,
    long_codons: false,
    local: false,
    local_bias: false,
    records: false,
    orders: None,
    protein_settings: None,
    gates: 1,
    explicit_copies: None,
    cost_per_base: (250.0, 7.0),
};

const DEFAULT: Recipe = Recipe {
    seeds: &[GENERAL],
    batch: 8,
    experts: 16,
    turnover: WAKEFUL,
    gene_classes: 1,
    long_codons: false,
    local: true,
    local_bias: false,
    records: true,
    orders: None,
    protein_settings: None,
    gates: 3,
    explicit_copies: None,
    cost_per_base: (600.0, 8.0),
};

const MAX: Recipe = Recipe {
    seeds: &[Seed { ways: 8, ..GENERAL }, CODONS, TRANSITIONS],
    batch: 2,
    experts: 32,
    turnover: WAKEFUL,
    gene_classes: 2,
    long_codons: true,
    local: true,
    local_bias: false,
    records: true,
    orders: Some([3, 6, 9, 11]),
    protein_settings: None,
    gates: 4,
    explicit_copies: None,
    cost_per_base: (2000.0, 16.0),
};

const EXPLICIT_COPIES: ExplicitCopies = ExplicitCopies {
    reference_bits: 0.25,
    self_bits: 0.3,
    trained: 1 << 17,
    framed: 1 << 20,
    for_strains: None,
};

/// For each value of the parameter `recipe`, the rows that `fast`, `default` and `max` encode with.
pub const LEVELS: [[usize; 3]; 2] = [[0, 1, 2], [3, 4, 5]];

pub const RECIPES: [Recipe; 7] = [
    FAST,
    DEFAULT,
    MAX,
    Recipe {
        explicit_copies: Some(ExplicitCopies {
            reference_bits: 0.6,
            trained: 1 << 16,
            framed: 1 << 19,
            ..EXPLICIT_COPIES
        }),
        turnover: Turnover { sleep: Some(Sleep { below: 9.5, until: 8.5 }), ..WAKEFUL },
        local_bias: true,
        cost_per_base: (150.0, 7.0),
        ..FAST
    },
    Recipe {
        explicit_copies: Some(ExplicitCopies { for_strains: Some(6), ..EXPLICIT_COPIES }),
        turnover: CHOOSY,
        cost_per_base: (400.0, 8.0),
        ..DEFAULT
    },
    Recipe {
        explicit_copies: Some(ExplicitCopies {
            reference_bits: 0.1,
            self_bits: 0.15,
            trained: 1 << 19,
            ..EXPLICIT_COPIES
        }),
        seeds: &[Seed { ways: 8, ..GENERAL }, CODONS, Seed { ways: 8, ..TRANSITIONS }],
        batch: 4,
        turnover: Turnover { stumble_score: 4.5, ..CHOOSY },
        gene_classes: 3,
        long_codons: false,
        orders: Some([2, 4, 6, 9]),
        protein_settings: Some(ProteinSettings { patterns: 3, homologs: 8 }),
        ..MAX
    },
    Recipe {
        explicit_copies: Some(ExplicitCopies { trained: 1 << 15, framed: 1 << 18, ..EXPLICIT_COPIES }),
        protein_settings: Some(ProteinSettings { patterns: 1, homologs: 3 }),
        turnover: CHOOSY,
        ..DEFAULT
    },
];
