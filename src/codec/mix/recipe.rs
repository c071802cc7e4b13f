//! How much of each part of the model a level uses.
//!
//! A stream names its row of [`RECIPES`], so no row may change once released, nor may anything that
//! the model does for it. A better recipe is new rows at the end, and a new entry of [`LEVELS`].

/// A spaced seed and its table.
#[derive(Clone, Copy)]
pub struct Seed {
    /// Repeated from the middle of the word to both ends: `#` compares a base, `@` only whether it
    /// is a purine, and `-` skips it.
    pub unit: &'static str,
    /// One word in 2^`thinning` is used, the same ones wherever they occur.
    pub thinning: u32,
    /// Places in a bucket: 4 or 8.
    pub ways: usize,
}

/// When a copy is stated outright, and how much of a reference is learned.
#[derive(Clone, Copy)]
pub struct Stating {
    /// What a base in a stated copy is taken to be worth, in bits and in time: if its source is in
    /// the reference, and if not. A higher figure states copies that differ more.
    pub reference_bits: f64,
    pub own_bits: f64,
    /// The last bases of a reference over which the whole model runs.
    pub trained: usize,
    /// About how many of the others the frame model learns.
    pub framed: usize,
    /// The row to use instead for a strain: stated copies leave so little that there is time for more.
    pub for_strains: Option<usize>,
}

/// How readily the copy experts are replaced.
#[derive(Clone, Copy)]
pub struct Turnover {
    /// Shifts are tried only beside an expert of this score, and start from this bonus.
    pub stumble_score: f32,
    pub shift_bonus: f32,
    /// By how much a seed's place must beat the worst expert.
    pub seed_margin: f32,
    pub sleep: Option<Sleep>,
}

/// The experts sleep once none scores over `below`, until a seed proposes a place that scores over `until`.
#[derive(Clone, Copy)]
pub struct Sleep {
    pub below: f32,
    pub until: f32,
}

/// How many copy experts work on proteins.
#[derive(Clone, Copy)]
pub struct Translating {
    /// Spaced seeds: up to 4.
    pub patterns: usize,
    pub relatives: usize,
}

#[derive(Clone, Copy)]
pub struct Recipe {
    pub seeds: &'static [Seed],
    /// Bases between two rounds of look-ups: a power of two.
    pub batch: usize,
    /// Copy experts: a multiple of 4, up to 32.
    pub experts: usize,
    pub turnover: Turnover,
    /// Sets of codon statistics, for genes of different kinds.
    pub gene_classes: usize,
    /// Whether the reading frame also has contexts of order 7.
    pub long_codons: bool,
    /// Whether the make-up of the last few dozen bases is counted.
    pub local: bool,
    /// Whether the frame model is corrected by the local leaning. That alone then predicts while the experts sleep.
    pub leaning: bool,
    /// Whether the leading expert's record is kept.
    pub records: bool,
    /// The orders of plain counts.
    pub orders: Option<[u32; 4]>,
    pub translating: Option<Translating>,
    /// How many contexts pick weights in the mixer, up to 4. Proteins add one of their own.
    pub gates: usize,
    /// Without it, the model runs over every base, those of the reference too.
    pub stating: Option<Stating>,
    /// Nanoseconds to encode a base, and bytes for it and its trace on a long input, roughly.
    pub cost_per_base: (f64, f64),
}

impl Recipe {
    /// How many blocks of four inputs the mixer has.
    #[inline(always)]
    pub fn blocks(&self) -> usize {
        let optional = [self.local, self.records, self.orders.is_some(), self.translating.is_some()];
        optional.into_iter().fold(1, |count, is_used| count + usize::from(is_used))
    }

    #[inline(always)]
    pub fn all_gates(&self) -> usize {
        self.gates + usize::from(self.translating.is_some())
    }
}

const GENERAL: Seed = Seed { unit: "##@", thinning: 0, ways: 4 };
/// Skips every third base, and so finds genes that have kept their protein.
const CODONS: Seed = Seed { unit: "#-#", ..GENERAL };
/// Lets transitions through, and so finds old repeats.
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
    leaning: false,
    records: false,
    orders: None,
    translating: None,
    gates: 1,
    stating: None,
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
    leaning: false,
    records: true,
    orders: None,
    translating: None,
    gates: 3,
    stating: None,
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
    leaning: false,
    records: true,
    orders: Some([3, 6, 9, 11]),
    translating: None,
    gates: 4,
    stating: None,
    cost_per_base: (2000.0, 16.0),
};

const STATING: Stating =
    Stating { reference_bits: 0.25, own_bits: 0.3, trained: 1 << 17, framed: 1 << 20, for_strains: None };

/// For each value of the parameter `recipe`, the rows that `fast`, `default` and `max` encode with.
pub const LEVELS: [[usize; 3]; 2] = [[0, 1, 2], [3, 4, 5]];

pub const RECIPES: [Recipe; 7] = [
    FAST,
    DEFAULT,
    MAX,
    Recipe {
        stating: Some(Stating { reference_bits: 0.6, trained: 1 << 16, framed: 1 << 19, ..STATING }),
        turnover: Turnover { sleep: Some(Sleep { below: 9.5, until: 8.5 }), ..WAKEFUL },
        leaning: true,
        cost_per_base: (150.0, 7.0),
        ..FAST
    },
    Recipe {
        stating: Some(Stating { for_strains: Some(6), ..STATING }),
        turnover: CHOOSY,
        cost_per_base: (400.0, 8.0),
        ..DEFAULT
    },
    Recipe {
        stating: Some(Stating { reference_bits: 0.1, own_bits: 0.15, trained: 1 << 19, ..STATING }),
        seeds: &[Seed { ways: 8, ..GENERAL }, CODONS, Seed { ways: 8, ..TRANSITIONS }],
        batch: 4,
        turnover: Turnover { stumble_score: 4.5, ..CHOOSY },
        gene_classes: 3,
        long_codons: false,
        orders: Some([2, 4, 6, 9]),
        translating: Some(Translating { patterns: 3, relatives: 8 }),
        ..MAX
    },
    Recipe {
        stating: Some(Stating { trained: 1 << 15, framed: 1 << 18, ..STATING }),
        translating: Some(Translating { patterns: 1, relatives: 3 }),
        turnover: CHOOSY,
        ..DEFAULT
    },
];
