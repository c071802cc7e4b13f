//! Finds stretches that are cheap to code, but that no repeat explains.

use std::ops::Range;

/// A cheap stretch costs at least `DEPTH` bits per base less than the median, and saves `SPARE_BITS` more
/// than that in total.
const DEPTH: f64 = 0.25;
const SPARE_BITS: f64 = 40.0;

/// Returns each cheap stretch, with the bits that it saves against 2 bits per base. `costs` are bits per base
/// in equal bins.
pub(super) fn stretches(costs: &[f32], explained: &[bool]) -> Vec<(Range<usize>, f64)> {
    let border = |bin: usize| (bin as u64 * explained.len() as u64 / costs.len().max(1) as u64) as usize;
    let mut ranked = costs.to_vec();
    ranked.sort_by(f32::total_cmp);
    let level = ranked.get(costs.len() / 2).map_or(2.0, |&median| f64::from(median).min(2.0)) - DEPTH;

    let mut dips = Vec::new();
    let mut first = 0;
    while first < costs.len() {
        let mut spare = 0.0;
        let mut peak = 0.0;
        let mut end = first + 1;
        for (bin, &cost) in costs.iter().enumerate().skip(first) {
            let bases = &explained[border(bin)..border(bin + 1)];
            spare += (level - f64::from(cost)) * bases.len() as f64;
            if spare <= 0.0 || spare < peak - SPARE_BITS || bases.contains(&true) {
                break;
            }
            if spare > peak {
                (peak, end) = (spare, bin + 1);
            }
        }
        if peak >= SPARE_BITS {
            let bases = border(first)..border(end);
            dips.push((bases.clone(), (peak + (2.0 - level) * bases.len() as f64).round()));
        }
        first = end;
    }
    dips
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_dip_is_listed_unless_a_repeat_explains_it() {
        let mut costs = vec![2.0; 100];
        let mut explained = vec![false; 10_000];
        costs[10..14].fill(1.5);
        costs[30] = 1.5;
        costs[50..60].fill(0.5);
        explained[5000..6000].fill(true);
        assert_eq!(stretches(&costs, &explained), [(1000..1400, 200.0)]);
        assert_eq!(stretches(&[], &explained), []);
    }
}
