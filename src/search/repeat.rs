//! An approximate repeat, which is a series of exact matches with edits between them, and its score.

/// An exact match between some bases and their source. Positions are counted as in
/// [`Strands`](super::Strands).
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Run {
    at: u32,
    source: u32,
    length: u32,
}

/// Between two runs, `removed` bases of the source are replaced by `added` new bases.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Edit {
    pub removed: usize,
    pub added: usize,
}

impl Run {
    pub fn new(at: usize, source: usize, length: usize) -> Self {
        Self { at: at as u32, source: source as u32, length: length as u32 }
    }

    pub fn at(self) -> usize {
        self.at as usize
    }

    pub fn source(self) -> usize {
        self.source as usize
    }

    pub fn len(self) -> usize {
        self.length as usize
    }

    pub fn end(self) -> usize {
        self.at() + self.len()
    }

    pub fn source_end(self) -> usize {
        self.source() + self.len()
    }

    /// Returns the part of this run from `at` on. `at` must lie before its end.
    pub fn from(self, at: usize) -> Self {
        let cut = at.saturating_sub(self.at());
        Self::new(self.at() + cut, self.source() + cut, self.len() - cut)
    }

    pub fn edit_before(self, next: Self) -> Edit {
        Edit { removed: next.source() - self.source_end(), added: next.at() - self.end() }
    }
}

/// One or more runs in order, with an edit between each run and the next.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Repeat {
    pub runs: Vec<Run>,
}

impl Repeat {
    pub fn at(&self) -> usize {
        self.runs[0].at()
    }

    pub fn last(&self) -> Run {
        self.runs[self.runs.len() - 1]
    }

    pub fn end(&self) -> usize {
        self.last().end()
    }

    pub fn len(&self) -> usize {
        self.end() - self.at()
    }

    /// Appends `run`, joined to the last one if nothing lies between them.
    pub(super) fn push(&mut self, run: Run) {
        match self.runs.last_mut() {
            Some(last) if (last.end(), last.source_end()) == (run.at(), run.source()) => {
                last.length += run.length
            }
            _ if run.length > 0 => self.runs.push(run),
            _ => {}
        }
    }
}

/// The reward for a match, and the penalties for the rest.
#[derive(Clone, Copy)]
pub(crate) struct Scores {
    pub matched: i32,
    pub mismatch: i32,
    /// A gap of k bases costs `gap_open` + k `gap_extension`.
    pub gap_open: i32,
    pub gap_extension: i32,
    /// An extension gives up when it has fallen this far below its best.
    pub drop: i32,
}

impl Scores {
    /// The scores for exact repeats, where the score is the length.
    pub const LENGTH: Self = Self { matched: 1, mismatch: 0, gap_open: 0, gap_extension: 0, drop: 0 };

    pub fn reward(&self, run: Run) -> i32 {
        self.matched * run.len() as i32
    }

    pub fn penalty(&self, edit: Edit) -> i32 {
        let gap = edit.added.abs_diff(edit.removed) as i32;
        self.mismatch * edit.added.min(edit.removed) as i32
            + self.gap_open * gap.min(1)
            + self.gap_extension * gap
    }

    pub fn of(&self, runs: &[Run]) -> i32 {
        let penalties: i32 = runs.windows(2).map(|pair| self.penalty(pair[0].edit_before(pair[1]))).sum();
        runs.iter().map(|&run| self.reward(run)).sum::<i32>() - penalties
    }

    /// Returns the stretch of `runs` that scores highest.
    pub(super) fn best_stretch(&self, runs: &[Run]) -> std::ops::Range<usize> {
        let mut best = 0..0;
        let mut best_score = 0;
        let mut first = 0;
        let mut score = 0;
        for (index, &run) in runs.iter().enumerate() {
            if index > 0 {
                score -= self.penalty(runs[index - 1].edit_before(run));
            }
            if score < 0 {
                (first, score) = (index, 0);
            }
            score += self.reward(run);
            if score > best_score {
                (best, best_score) = (first..index + 1, score);
            }
        }
        best
    }
}
