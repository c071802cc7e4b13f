//! The encoder's output, which is the stream and optionally the trace.
//!
//! A codec writes some fields, and then closes them with [`Output::literal`], [`Output::phrase`] or
//! [`Output::header`]. That charges their bits to the bases that they stand for.

use super::Text;
use crate::coding::{Codeword, EVEN_CHANCE, Markov, RangeEncoder, fibonacci};
use crate::progress::{Meter, Progress};
use crate::trace::{Code, Curve, Field, Indel, Phrase, Source, Step, Trace, Value, Weighing};
use std::ops::Range;

pub(crate) struct Encoded {
    pub stream: Vec<u8>,
    pub model_bits: f64,
    /// Sentences about this run, such as the motif that was chosen.
    pub remarks: Vec<String>,
    /// The size by the paper's own count, if no stream of that size can be decoded.
    pub claimed_bits: Option<f64>,
    pub trace: Option<Trace>,
}

/// Called now and then with the curve of the bases that have been coded so far.
pub(crate) type Growth<'a> = &'a (dyn Fn(&Curve) + 'a);

pub(crate) struct Output<'a> {
    pub remarks: Vec<String>,
    pub claimed_bits: Option<f64>,
    pub trace: Option<Trace>,
    pub progress: Progress<'a>,
    pub growth: Growth<'a>,
    coder: RangeEncoder,
    meter: Meter<'a>,
    /// How many bases have been closed.
    done: usize,
    /// The open step's fields, kept only if it may touch the trace's detailed range.
    fields: Option<Vec<Field>>,
}

impl<'a> Output<'a> {
    /// Creates an output. If `detailed` is given, it keeps a trace, with steps for those bases.
    pub fn new(text: Text, detailed: Option<Range<usize>>, progress: Progress<'a>) -> Self {
        let length = text.target().len();
        let trace = detailed.map(|detailed| Trace {
            curve: Curve::new(text.alphabet.plain_bits(), length),
            detailed,
            ..Trace::default()
        });
        Self {
            fields: trace.as_ref().filter(|trace| !trace.detailed.is_empty()).map(|_| Vec::new()),
            trace,
            remarks: Vec::new(),
            claimed_bits: None,
            progress,
            growth: &|_| {},
            coder: RangeEncoder::new(),
            meter: Meter::new(progress, "Encoding", 0..length),
            done: 0,
        }
    }

    /// Writes one field with `write`. `code` describes it, and is only called for a detailed step.
    #[inline]
    fn field(
        &mut self,
        label: &'static str,
        value: Value,
        code: impl FnOnce() -> Code,
        write: impl FnOnce(&mut RangeEncoder),
    ) {
        let start = self.fields.as_ref().map(|_| (self.coder.bits(), self.coder.interval()));
        write(&mut self.coder);
        if let (Some(fields), Some((start, interval))) = (&mut self.fields, start) {
            fields.push(Field { label, value, bits: start..self.coder.bits(), interval, code: code() });
        }
    }

    /// Writes a codeword of a prefix code, bit for bit.
    #[inline]
    pub fn codeword(&mut self, label: &'static str, value: Value, codeword: Codeword) {
        // The bits are written one at a time, because a decoder may not know the codeword's length until its
        // end.
        let write = |coder: &mut RangeEncoder| {
            codeword.iter().for_each(|bit| coder.encode_decision(bit, EVEN_CHANCE))
        };
        self.field(label, value, || Code::Prefix(codeword), write);
    }

    pub fn binary(&mut self, label: &'static str, number: usize, width: u32) {
        self.codeword(label, Value::Number(number), Codeword::binary(number, width));
    }

    /// Writes one bit. `meanings` says what 0 and 1 stand for.
    pub fn flag(&mut self, label: &'static str, flag: bool, meanings: [&'static str; 2]) {
        self.codeword(label, Value::Word(meanings[usize::from(flag)]), Codeword::binary(flag.into(), 1));
    }

    /// Writes a number that is at least `least`, in the Fibonacci code.
    pub fn fibonacci(&mut self, label: &'static str, number: usize, least: usize) {
        self.codeword(label, Value::Number(number), fibonacci::codeword(number - least + 1));
    }

    /// Writes a base in two bits.
    #[inline]
    pub fn plain_base(&mut self, base: u8) {
        let code = || Code::Prefix(Codeword::binary(base.into(), 2));
        self.field("base", Value::Base(base), code, |coder| coder.encode(base.into(), 1, 4));
    }

    /// Writes each of `bases` in two bits, as a separate literal.
    #[inline]
    pub fn plain_literals(&mut self, bases: &[u8]) {
        for &base in bases {
            self.plain_base(base);
            self.literal();
        }
    }

    /// Writes `bases` in two bits each, as one field.
    pub fn plain_bases(&mut self, label: &'static str, bases: &[u8]) {
        let write = |coder: &mut RangeEncoder| bases.iter().for_each(|&base| coder.encode(base.into(), 1, 4));
        self.field(label, Value::Number(bases.len()), || Code::Verbatim, write);
    }

    /// Writes a file from a library as the whole stream.
    pub fn file(&mut self, bytes: &[u8]) {
        let write =
            |coder: &mut RangeEncoder| bytes.iter().for_each(|&byte| coder.encode(byte.into(), 1, 256));
        self.field("bytes", Value::Number(bytes.len()), || Code::Verbatim, write);
    }

    /// Writes the next `bits` of such a file as one field. `codeword` holds the same bits in the order in
    /// which the file's format reads them.
    pub fn part_of_file(
        &mut self,
        label: &'static str,
        value: Value,
        file: &[u8],
        bits: Range<usize>,
        codeword: Option<Codeword>,
    ) {
        let write = |coder: &mut RangeEncoder| {
            bits.for_each(|bit| coder.encode_decision(file[bit / 8] << (bit % 8) >= 0x80, EVEN_CHANCE))
        };
        self.field(label, value, || codeword.map_or(Code::Verbatim, Code::Prefix), write);
    }

    /// Returns the bases, counted from the first that is coded, whose steps someone will look at.
    pub fn detailed(&self) -> Range<usize> {
        self.trace.as_ref().map_or(0..0, |trace| trace.detailed.clone())
    }

    /// Returns whether `bases` overlap the detailed range.
    #[inline]
    pub fn details(&self, bases: &Range<usize>) -> bool {
        let detailed = self.detailed();
        bases.start < detailed.end && detailed.start < bases.end
    }

    /// Reports a choice between a copy and literals. It may come before or after their step.
    #[inline(never)]
    pub fn weigh(&mut self, weighing: Weighing) {
        if let (true, Some(trace)) = (self.details(&weighing.bases), &mut self.trace) {
            trace.weighings.push(weighing);
        }
    }

    /// Writes case `chosen` of `count` equally likely cases, which takes log2 `count` bits.
    #[inline]
    pub fn uniform(&mut self, label: &'static str, value: Value, chosen: usize, count: usize) {
        self.field(
            label,
            value,
            || Code::Uniform { chosen, count },
            |coder| coder.encode(chosen as u32, 1, count as u32),
        );
    }

    /// Writes symbol `chosen`. Each symbol's probability is proportional to its weight, which must not be 0.
    #[inline]
    pub fn weighted(&mut self, label: &'static str, value: Value, chosen: usize, weights: &[u32]) {
        let below: u32 = weights[..chosen].iter().sum();
        let total: u32 = weights.iter().sum();
        let probabilities = || weights.iter().map(|&weight| f64::from(weight) / f64::from(total)).collect();
        let code = || Code::Weighted { chosen, probabilities: probabilities() };
        self.field(label, value, code, |coder| coder.encode(below, weights[chosen], total));
    }

    /// Writes a base with the probabilities of `model`, and then updates the model.
    #[inline]
    pub fn modelled_base(&mut self, base: u8, model: &mut Markov) {
        self.weighted("base", Value::Base(base), base.into(), model.counts());
        model.learn(base);
    }

    /// Writes a base as two binary decisions, each with its probability in units of 2^-16. `probabilities`
    /// returns those of A, C, G and T, and is called only for a detailed step.
    #[inline]
    pub fn base_by_decisions(
        &mut self,
        base: u8,
        decisions: [(bool, u32); 2],
        probabilities: impl FnOnce() -> [f64; 4],
    ) {
        let code = || Code::Weighted { chosen: base.into(), probabilities: probabilities().to_vec() };
        self.field("base", Value::Base(base), code, |coder| {
            decisions.into_iter().for_each(|(decision, chance)| coder.encode_decision(decision, chance));
        });
    }

    /// Closes what was written before any base, such as a motif or a code table.
    pub fn header(&mut self) {
        debug_assert_eq!(self.done, 0);
        self.close(0);
    }

    /// Closes the fields of one base that was coded by itself.
    #[inline]
    pub fn literal(&mut self) {
        self.close(1);
    }

    /// Closes the fields of `length` bases that were coded together.
    pub fn phrase(&mut self, length: usize, source: Source, indels: &[Indel]) {
        if let Some(trace) = &mut self.trace {
            trace.phrases.push(Phrase::new(self.done..self.done + length, source, indels));
        }
        self.close(length);
    }

    #[inline]
    fn close(&mut self, bases: usize) {
        self.done += bases;
        let is_time_to_report = self.meter.is_due(self.done);
        self.meter.reach(self.done);
        let Some(trace) = &mut self.trace else { return };
        trace.curve.extend(bases, self.coder.bits());
        if is_time_to_report {
            (self.growth)(&trace.curve);
        }
        if let Some(fields) = &mut self.fields {
            if self.done > trace.detailed.start || trace.detailed.start == 0 {
                trace
                    .steps
                    .push(Step { bases: self.done - bases..self.done, fields: std::mem::take(fields) });
            }
            fields.clear();
            if self.done >= trace.detailed.end {
                self.fields = None;
            }
        }
    }

    pub fn finish(self) -> Encoded {
        Encoded {
            model_bits: self.coder.bits(),
            stream: self.coder.finish(),
            remarks: self.remarks,
            claimed_bits: self.claimed_bits,
            trace: self.trace,
        }
    }
}
