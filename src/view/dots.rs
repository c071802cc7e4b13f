//! A dot plot of a sequence against itself, drawn from the pairs that the search for repeats found.

use super::Viewport;
use crate::analysis::repeats::Pair;
use crate::search::{Run, mirror};

/// The numbers that a dot takes: its column, its row, and its pair's identity, length and strand.
const FIELDS: usize = 5;

/// Returns a dot for each cell that a pair crosses, taken from the pair that gains most. With `split`, direct
/// copies are drawn only above the diagonal, and inverted copies only below it.
pub(crate) fn dots(pairs: &[Pair], length: usize, across: Viewport, up: Viewport, split: bool) -> Vec<f32> {
    if across.pixels == 0 || up.pixels == 0 {
        return Vec::new();
    }
    let mut is_drawn = vec![false; across.pixels * up.pixels];
    let mut dots = Vec::new();
    let columns = across.bases(length);
    let rows = up.bases(length);
    let cell = |viewport: Viewport, base: usize| {
        (((base as f64 + 0.5 - viewport.from) / viewport.bases_per_pixel()) as usize).min(viewport.pixels - 1)
    };
    let step = (across.bases_per_pixel().min(up.bases_per_pixel()) as usize).max(1);
    for pair in pairs {
        for is_source_across in [true, false] {
            let (x, y) =
                if is_source_across { (&pair.source, &pair.copy) } else { (&pair.copy, &pair.source) };
            let shows =
                x.start < columns.end && columns.start < x.end && y.start < rows.end && rows.start < y.end;
            if !shows || split && is_source_across == pair.strand.is_reverse() {
                continue;
            }
            let matches = |run: &Run| (run.at()..run.end()).zip(run.source()..).step_by(step);
            for (copy, place) in pair.runs.iter().flat_map(matches) {
                let source = place.min(mirror(place, length));
                let (x, y) = if is_source_across { (source, copy) } else { (copy, source) };
                if !(columns.contains(&x) && rows.contains(&y)) {
                    continue;
                }
                let column = cell(across, x);
                let row = cell(up, y);
                if !std::mem::replace(&mut is_drawn[row * across.pixels + column], true) {
                    let dot: [f32; FIELDS] = [
                        column as f32,
                        row as f32,
                        pair.identity as f32,
                        pair.copy.len() as f32,
                        pair.strand.is_reverse().into(),
                    ];
                    dots.extend(dot);
                }
            }
        }
    }
    dots
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Sequence;
    use crate::analysis::findings::Survey;
    use crate::codec::testing::random_bases;
    use crate::sequence::{Alphabet, reverse_complement, spell};

    #[test]
    fn a_copy_rises_above_the_diagonal_and_an_inverted_one_falls_below_it() {
        let one = random_bases(200, 1);
        let other = random_bases(200, 2);
        let bases = [one.clone(), other.clone(), reverse_complement(&other), one].concat();
        let sequence = Sequence::read(spell(&bases, Alphabet::Dna).as_bytes()).unwrap();
        let pairs = Survey::of_whole(&sequence).repeats.pairs;
        let viewport = Viewport { from: 0.0, to: 800.0, pixels: 8 };
        let cells = |split| {
            let dots = dots(&pairs, 800, viewport, viewport, split);
            let mut cells: Vec<_> =
                dots.chunks(FIELDS).map(|dot| (dot[0] as u8, dot[1] as u8, dot[4] == 1.0)).collect();
            cells.sort_unstable();
            cells
        };
        assert_eq!(cells(true), [(0, 6, false), (1, 7, false), (4, 3, true), (5, 2, true)]);
        assert_eq!(cells(false).len(), 8);
    }
}
