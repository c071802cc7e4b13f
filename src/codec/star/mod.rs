//! STAR (Delgrange and Rivals 2005) codes a sequence as one long tandem repeat of a motif.
//!
//! The paper describes it under "Location of approximate tandem repeats in DNA sequences".
//! The whole sequence is aligned to the endlessly repeated motif, and coded as the mutations between the two.
//! That loses bits nearly everywhere, so TurboOptLift puts a rupture wherever the code does not save bits.
//! The stretches outside the ruptures are the tandem repeats.

pub(crate) mod code;
pub(crate) mod discovery;
pub(crate) mod motif;

use crate::codec::{Algorithm, Codec, Input, Output, Param, ParamKind, Text};
use crate::coding::width_for;
use crate::lift::{Lifting, turbo_opt_lift};
use crate::progress::Progress;
use crate::search::wraparound::{self, Alignment, Edit};
use crate::sequence::{Alphabet, spell};
use crate::trace::{Curve, Indel, Kind, Source, UNITS_PER_BIT, Value};
use crate::{Error, Result};
use code::{CODEWORD_BITS, Event, Segment, flag_bits, gains, segments};

pub(crate) const LONGEST_MOTIF: usize = 500;

pub(super) const ALGORITHMS: &[Algorithm] = &[Algorithm {
    id: "star",
    name: "STAR",
    one_line: "Finds the tandem repeats of one motif, and nothing else.",
    paper: "Delgrange and Rivals, 2005",
    family: "Tandem repeats",
    summary: "Codes the whole sequence as if it were one motif repeated, by listing its mutations. \
              Where that costs more than 2 bits per base, TurboOptLift breaks the code off with a \
              rupture. The stretches that remain are the tandem repeats.",
    citation: "Delgrange and Rivals, Modular data compression to optimally locate regular segments \
               in sequences, 26th Symposium on Information Theory in the Benelux, 2005.",
    departures: "The paper only sketches the code. Ours alternates Fibonacci-coded runs of matches with \
                 three-bit codewords: seven mutations and the rupture flag. The flag's cost includes \
                 an empty run before it and the motif's phase after it. The paper's STAR must be given \
                 a motif; ours can look for one, of up to 500 bases.",
    params: &[Param {
        key: "motif",
        label: "Motif",
        help: "The repeated word, such as CAG. If you leave it empty, the motif that gains most is used.",
        kind: ParamKind::Bases { max: LONGEST_MOTIF },
    }],
    takes_protein: false,
    takes_reference: false,
    max_bases: 100_000_000,
    code: 30,
    cost_per_base: |method| match method.bases("motif").len() {
        0 => (400.0, 8.0),
        period => (70.0 + 0.1 * period as f64, 8.0),
    },
    build: |method| Box::new(Star { motif: method.bases("motif").to_vec() }),
}];

struct Star {
    motif: Vec<u8>,
}

/// Returns the alignment that STAR codes. Every rotation of the motif gives the same alignment, even when
/// there are ties.
pub(crate) fn align(bases: &[u8], motif: &[u8], progress: Progress) -> Alignment {
    let shift = motif::least_shift(motif);
    let mut alignment = wraparound::align(bases, &motif::rotated(motif, shift), progress);
    alignment.phase = (alignment.phase + shift) % motif.len();
    alignment
}

/// Returns the best ruptures for an alignment to a motif of `period` bases.
fn lift(alignment: &Alignment, period: usize) -> Lifting {
    let points = gains(alignment, period).map(|(position, gain)| (position, gain * UNITS_PER_BIT));
    turbo_opt_lift(points, flag_bits(period))
}

/// Returns the segments outside the ruptures, which are the tandem repeats. Two are joined if the bases
/// between them lose less than `bridged_bits`.
pub(crate) fn regular_segments(alignment: &Alignment, period: usize, bridged_bits: i64) -> Vec<Segment<'_>> {
    let mut ruptures = lift(alignment, period).ruptures.into_iter().peekable();
    let mut regular = Vec::<Segment>::new();
    let mut first_edit = 0;
    let mut end_edit = 0;
    let mut lost = 0;
    for segment in segments(alignment, period) {
        end_edit += segment.edits.len();
        ruptures.next_if(|rupture| rupture.end <= segment.bases.start);
        if ruptures.peek().is_some_and(|rupture| rupture.start <= segment.bases.start) {
            lost -= segment.gain();
            continue;
        }
        match regular.last_mut() {
            Some(last) if last.bases.end == segment.bases.start || lost < bridged_bits => {
                last.bases.end = segment.bases.end;
                last.edits = &alignment.edits[first_edit..end_edit];
            }
            _ => {
                first_edit = end_edit - segment.edits.len();
                regular.push(segment);
            }
        }
        lost = 0;
    }
    regular
}

/// Returns the cost of each base if there were no ruptures.
fn curve_before_lifting(alignment: &Alignment, period: usize, length: usize) -> Curve {
    let mut curve = Curve::new(2.0, length);
    for (position, gain) in gains(alignment, period) {
        curve.extend(position - curve.len(), (2 * position as i64 - gain) as f64);
    }
    curve
}

fn write_segment(segment: &Segment, bases: &[u8], motif: &[u8], out: &mut Output) {
    let mut at = segment.bases.start;
    let mut phase = segment.phase;
    let mut indels = Vec::new();
    for (matches, mutation) in segment.runs() {
        out.fibonacci("matches", matches, 0);
        (at, phase) = (at + matches, phase + matches);
        let Some(mutation) = mutation else { break };
        // A new base is written as its distance from the expected base in the cycle A, C, G, T.
        let distance = || (bases[at] + 4 - motif[phase % motif.len()]) % 4;
        let (event, inserted) = match mutation {
            Edit::Deletion => (Event::Deletion, -1),
            Edit::Insertion => (Event::Insertion(distance()), 1),
            _ => (Event::Substitution(distance()), 0),
        };
        out.codeword("then", Value::Word(event.name()), event.codeword());
        if inserted != 0 {
            indels.push(Indel { at: (at - segment.bases.start) as u32, length: inserted });
        }
        // Only a deletion is followed by more of the same segment.
        phase += 1;
    }
    out.phrase(segment.bases.len(), Source::Motif(segment.phase), &indels);
}

fn write_rupture(bases: &[u8], next_phase: usize, period: usize, out: &mut Output) {
    out.fibonacci("matches", 0, 0);
    out.codeword("then", Value::Word(Event::Rupture.name()), Event::Rupture.codeword());
    out.binary("phase after", next_phase, width_for(period));
    out.fibonacci("length", bases.len(), 0);
    out.plain_bases("bases", bases);
    out.phrase(bases.len(), Source::None(Kind::Rupture), &[]);
}

impl Codec for Star {
    fn encode(&self, text: Text, out: &mut Output) -> Result<()> {
        let bases = text.target();
        let chosen = if self.motif.is_empty() {
            discovery::best_motif(bases, out.progress)
        } else {
            self.motif.clone()
        };
        let period = chosen.len();
        let mut alignment = align(bases, &chosen, out.progress);
        // The stream has no field for the first phase. It rotates the motif to start there instead.
        let motif = &motif::rotated(&chosen, std::mem::take(&mut alignment.phase));
        let ruptures = lift(&alignment, period).ruptures;

        out.remarks.push(format!("The motif is {}.", spell(&chosen, Alphabet::Dna)));
        out.fibonacci("motif length", period, 1);
        out.plain_bases("motif", motif);
        out.header();

        let mut ruptures = ruptures.into_iter().peekable();
        let mut segments = segments(&alignment, period).peekable();
        while let Some(segment) = segments.next() {
            match ruptures.next_if(|rupture| rupture.start == segment.bases.start) {
                Some(rupture) => {
                    while segments.next_if(|next| next.bases.start < rupture.end).is_some() {}
                    write_rupture(&bases[rupture], segments.peek().map_or(0, |next| next.phase), period, out);
                }
                None => write_segment(&segment, bases, motif, out),
            }
        }
        if let Some(trace) = &mut out.trace {
            trace.motif = motif.clone();
            trace.before_lifting =
                Some((curve_before_lifting(&alignment, period, bases.len()), flag_bits(period)));
        }
        Ok(())
    }

    fn decode(&self, input: &mut Input) -> Result<()> {
        let period = input.fibonacci(1)?;
        if period > LONGEST_MOTIF {
            return Err(Error::Damaged("the motif is too long"));
        }
        let motif: Vec<_> = (0..period).map(|_| input.plain_base()).collect();
        let mut phase = 0;
        while input.wants_more()? {
            let matches = input.fibonacci(0)?;
            input.literals(matches, |_| {
                let base = motif[phase];
                phase = (phase + 1) % period;
                base
            })?;
            if !input.wants_more()? {
                break;
            }
            let event = Event::from_codeword(input.binary(CODEWORD_BITS));
            if let Event::Substitution(distance) | Event::Insertion(distance) = event {
                input.bases.push((motif[phase] + distance) % 4);
            }
            match event {
                Event::Substitution(_) | Event::Deletion => phase = (phase + 1) % period,
                Event::Insertion(_) => {}
                Event::Rupture => {
                    phase = input.binary(width_for(period)) % period;
                    let length = input.fibonacci(0)?;
                    input.literals(length, Input::plain_base)?;
                }
            }
        }
        Ok(())
    }
}
