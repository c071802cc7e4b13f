//! Powell et al. (1998), section 5, which compresses the entire sequence. Each window says whether it uses
//! pointers, and is coded in the shorter way.

use super::WindowCode;
use super::equal::GREEDY;
use super::pointers::{Frame, Pointers};
use super::window::{Choices, Parse, Window};
use crate::Result;
use crate::codec::{Input, Output};
use crate::trace::{Value, Weighing};

/// The probabilities of this many bases are multiplied before one logarithm is taken. Their product cannot
/// underflow.
const BASES_PER_LOGARITHM: usize = 32;

/// How often the answer to a question has been no and yes, each plus 1.
#[derive(Clone, Copy)]
struct Tally([u32; 2]);

impl Tally {
    fn bits(self, answer: bool) -> f64 {
        libm::log2(f64::from(self.0[0] + self.0[1]) / f64::from(self.0[usize::from(answer)]))
    }

    fn write(self, label: &'static str, answer: bool, meanings: [&'static str; 2], out: &mut Output) {
        out.weighted(label, Value::Word(meanings[usize::from(answer)]), answer.into(), &self.0);
    }

    fn read(self, input: &mut Input) -> bool {
        input.weighted(&self.0) == 1
    }

    fn count(&mut self, answer: bool) {
        self.0[usize::from(answer)] += 1;
    }
}

/// Codes whether each window uses pointers, with the paper's probability (numWinPtr + 1) / (totWin + 2).
#[derive(Clone, Copy)]
struct WindowKinds(Tally);

impl WindowKinds {
    const NEW: Self = Self(Tally([1, 1]));

    /// Chooses the shorter kind, and writes which it is.
    fn write(&mut self, frame: Frame, pointer_bits: f64, no_pointer_bits: f64, out: &mut Output) -> bool {
        let with = self.0.bits(true) + pointer_bits;
        let without = self.0.bits(false) + no_pointer_bits;
        let uses_pointers = with < without;
        let bases = frame.coded(0..frame.length);
        out.weigh(Weighing { is_window: true, ..Weighing::of_copy(bases, with, without, uses_pointers) });
        self.0.write("window", uses_pointers, ["no pointers", "pointers"], out);
        self.0.count(uses_pointers);
        uses_pointers
    }

    fn read(&mut self, input: &mut Input) -> bool {
        let uses_pointers = self.0.read(input);
        self.0.count(uses_pointers);
        uses_pointers
    }
}

/// The first method (section 5.1). A window uses either efficient pointers or 2 bits per base.
#[derive(Clone)]
pub(super) struct FirstMethod(WindowKinds);

impl FirstMethod {
    pub fn new() -> Self {
        Self(WindowKinds::NEW)
    }
}

impl WindowCode for FirstMethod {
    fn write(&mut self, window: &Window, out: &mut Output) {
        let parse = GREEDY.parse(window);
        if self.0.write(window.frame, parse.bits, 2.0 * window.bases.len() as f64, out) {
            GREEDY.write_parse(window, &parse, out);
        } else {
            out.plain_literals(window.bases);
        }
    }

    fn read(&mut self, frame: Frame, input: &mut Input) -> Result<()> {
        if self.0.read(input) {
            { GREEDY }.read(frame, input)
        } else {
            input.literals(frame.length, Input::plain_base)
        }
    }
}

/// The second and third methods (sections 5.2 and 5.3), which count their probabilities in the earlier
/// windows. A window without pointers chooses its Markov order. The second method is the third with only
/// order 0.
#[derive(Clone)]
pub(super) struct LearningMethod {
    kinds: WindowKinds,
    /// Whether a position of a pointer window holds a pointer.
    pointers: Tally,
    /// For each order and context, how often each base has followed, plus 1.
    counts: Vec<Vec<[u32; 4]>>,
    /// The bases before the window, two bits each.
    history: u32,
}

fn after(history: u32, base: u8) -> u32 {
    history << 2 | u32::from(base)
}

impl LearningMethod {
    pub fn new(max_order: usize) -> Self {
        let counts = (0..=max_order).map(|order| vec![[1; 4]; 1 << (2 * order)]).collect();
        Self { kinds: WindowKinds::NEW, pointers: Tally([1, 1]), counts, history: 0 }
    }

    fn counts(&self, order: usize, history: u32) -> &[u32; 4] {
        &self.counts[order][history as usize & ((1 << (2 * order)) - 1)]
    }

    fn markov_bits(&self, order: usize, bases: &[u8]) -> f64 {
        let mut history = self.history;
        let probability = |part: &[u8]| {
            part.iter().fold(1.0, |probability, &base| {
                let counts = self.counts(order, history);
                history = after(history, base);
                probability * (f64::from(counts[usize::from(base)]) / f64::from(counts.iter().sum::<u32>()))
            })
        };
        -bases.chunks(BASES_PER_LOGARITHM).map(probability).map(libm::log2).sum::<f64>()
    }

    fn parse(&self, window: &Window) -> Parse {
        let literal_bits = [0, 1, 2, 3].map(|base| self.pointers.bits(false) + self.markov_bits(0, &[base]));
        let pointer = self.pointers.bits(true);
        let pointer_bits = |at| pointer + Pointers::Efficient.bits(window.frame, at);
        window.parse(Choices::Longest, |at| literal_bits[usize::from(window.bases[at])], pointer_bits, 0.0)
    }

    /// Counts a window after it has been coded. For a window with pointers, `runs` has the length of each
    /// pointer and `None` for each literal. Copied bases are not counted.
    fn learn(&mut self, bases: &[u8], runs: &[Option<usize>]) {
        runs.iter().for_each(|run| self.pointers.count(run.is_some()));
        let mut copied = runs.iter().flat_map(|run| std::iter::repeat_n(run.is_some(), run.unwrap_or(1)));
        for &base in bases {
            if copied.next() != Some(true) {
                for table in &mut self.counts {
                    let context = self.history as usize & (table.len() - 1);
                    table[context][usize::from(base)] += 1;
                }
            }
            self.history = after(self.history, base);
        }
    }

    fn write_base(&self, order: usize, history: u32, base: u8, out: &mut Output) {
        out.weighted("base", Value::Base(base), base.into(), self.counts(order, history));
        out.literal();
    }
}

impl WindowCode for LearningMethod {
    fn write(&mut self, window: &Window, out: &mut Output) {
        let parse = self.parse(window);
        let orders = self.counts.len();
        let costs = (0..orders).map(|order| (order, self.markov_bits(order, window.bases)));
        let (order, bits) = costs.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
        let mut runs = Vec::new();
        if self.kinds.write(window.frame, parse.bits, libm::log2(orders as f64) + bits, out) {
            parse.report(out);
            for (at, run) in parse.phrases() {
                self.pointers.write("next", run.is_some(), ["base", "pointer"], out);
                match run {
                    Some(run) => Pointers::Efficient.write(window.frame, at, run, out),
                    None => self.write_base(0, 0, window.bases[at], out),
                }
                runs.push(run.map(|run| run.length));
            }
        } else {
            if orders > 1 {
                out.uniform("order", Value::Number(order), order, orders);
            }
            let mut history = self.history;
            for &base in window.bases {
                self.write_base(order, history, base, out);
                history = after(history, base);
            }
        }
        self.learn(window.bases, &runs);
    }

    fn read(&mut self, frame: Frame, input: &mut Input) -> Result<()> {
        let mut runs = Vec::new();
        if self.kinds.read(input) {
            while input.bases.len() < frame.end() {
                let at = input.bases.len();
                let is_pointer = self.pointers.read(input);
                if is_pointer {
                    Pointers::Efficient.read(frame, input)?;
                } else {
                    input.literals(1, |input| input.weighted(self.counts(0, 0)) as u8)?;
                }
                runs.push(is_pointer.then_some(input.bases.len() - at));
            }
        } else {
            let order = input.uniform(self.counts.len());
            let mut history = self.history;
            input.literals(frame.length, |input| {
                let base = input.weighted(self.counts(order, history)) as u8;
                history = after(history, base);
                base
            })?;
        }
        self.learn(&input.bases[frame.start..], &runs);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use crate::codec::testing::{random_bases, round_trip};
    use crate::{Method, Sequence};

    #[test]
    fn the_first_method_gives_table_3_for_window_188_after_3_pointer_windows() {
        let tpa = Sequence::read(include_bytes!("../../../examples/tpa-window.fa")).unwrap().bases;
        let before = [tpa.repeat(3), random_bases(184 * 128, 1)].concat();
        let bits = |bases: &[u8]| round_trip(&Method::new("powell1", &[]).unwrap(), bases).model_bits;
        assert_eq!(format!("{:.2}", bits(&[&before[..], &tpa].concat()) - bits(&before)), "221.94");
    }
}
