//! The recipes.

#[derive(Clone, Copy)]
pub struct Seed {
    pub unit: &'static str,
    pub spare_bits: u32,
    pub most_bits: u32,
    pub thinning: u32,
    pub ways: usize,
    pub most_entry_bits: u32,
}

#[derive(Clone, Copy)]
pub struct Recipe {
    pub seeds: &'static [Seed],
    pub batch: usize,
    pub experts: usize,
    pub gene_classes: usize,
    pub frame_orders: [u32; 2],
    pub orders: &'static [u32],
    pub gates: usize,
    pub cost_per_base: (f64, f64),
}

const SOLID: Seed =
    Seed { unit: "#", spare_bits: 2, most_bits: 28, thinning: 0, ways: 8, most_entry_bits: 26 };
const CODONS: Seed = Seed { unit: "#-#", ..SOLID };
const TRANSITIONS: Seed = Seed { unit: "#@@", ..SOLID };

/// The rows that `fast`, `default` and `max` encode with.
pub const LEVELS: [usize; 3] = [0, 1, 2];

pub const RECIPES: [Recipe; 3] = [
    Recipe {
        seeds: &[Seed { thinning: 1, ways: 4, ..SOLID }],
        batch: 16,
        experts: 4,
        gene_classes: 1,
        frame_orders: [5, 0],
        orders: &[],
        gates: 1,
        cost_per_base: (350.0, 4.0),
    },
    Recipe {
        seeds: &[SOLID, CODONS],
        batch: 4,
        experts: 24,
        gene_classes: 1,
        frame_orders: [5, 7],
        orders: &[2, 4, 9],
        gates: 3,
        cost_per_base: (1000.0, 12.0),
    },
    Recipe {
        seeds: &[SOLID, CODONS, TRANSITIONS],
        batch: 1,
        experts: 48,
        gene_classes: 3,
        frame_orders: [5, 7],
        orders: &[2, 4, 6, 9, 11],
        gates: 5,
        cost_per_base: (3500.0, 20.0),
    },
];
