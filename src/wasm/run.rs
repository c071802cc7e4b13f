//! One algorithm's run on one sequence, and the views of it.

use super::{Choice, Document, JsResult, Watcher, all_to_js, from_js, method, timed, to_js};
use crate::codec::Text;
use crate::trace::{Curve, Kind, to_bits};
use crate::view::arcs::{self, Arcs, Longest};
use crate::view::curves::Curves;
use crate::view::detail::{Detail, detail};
use crate::view::families::{Member, families};
use crate::view::growing::growing;
use crate::view::lifting::{LiftStep, Lifting};
use crate::view::savings::{self, Savings};
use crate::view::steps::{self, EncoderStep};
use crate::view::text::{self, DashIndex, Piece};
use crate::view::{Span, Viewport, strips};
use crate::{AccountRow, Alphabet, Analysis, GainCurve, Report, analysis, archive, export};
use js_sys::Function;
use serde::Serialize;
use std::cell::OnceCell;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
#[tsify(hashmap_as_object)]
pub struct Outcome {
    report: Report,
    seconds: f64,
    /// The length of the dash notation.
    characters: usize,
    /// The length of the longest record, and so the highest position.
    highest_position: usize,
    /// Every kind, in the order of the rows of `Run.kinds`, with the bases in such phrases.
    kinds: Vec<(Kind, usize)>,
    /// The title and the states of each of the codec's own tracks.
    tracks: Vec<(String, Vec<String>)>,
    /// Whether copies may differ from their sources.
    has_mutations: bool,
    /// Whether the stream holds ruptures, as opposed to their being a what-if.
    ruptures_written: bool,
    savings: Savings,
    account: Vec<AccountRow>,
}

/// The result of TurboOptLift on the whole gain curve. A `Lifting` is its state part of the way along.
#[derive(Serialize, Tsify)]
pub struct Lifted {
    ruptures: usize,
    raw_gain: f64,
    lifted_gain: f64,
}

#[wasm_bindgen]
pub struct Run {
    pub(super) analysis: Analysis,
    /// These are computed on first use, so that the sizes do not have to wait for the lifting.
    curves: OnceCell<Curves>,
    dashes: DashIndex,
    arcs: Arcs,
    lifting: Option<Lifting>,
    seconds: f64,
}

#[wasm_bindgen]
impl Run {
    #[wasm_bindgen(constructor)]
    pub fn new(
        document: &Document,
        choice: Ts<Choice>,
        reference: Option<Document>,
        detailed: Ts<Span>,
        watcher: &Watcher,
        #[wasm_bindgen(unchecked_optional_param_type = "(growing: Growing) => void")] on_growth: Option<
            Function,
        >,
    ) -> JsResult<Self> {
        let Span { start, end } = from_js(detailed)?;
        let method = method(choice)?;
        let progress = watcher.progress();
        let sequence = &document.0;
        let growth = |curve: &Curve| {
            if let Some(on_growth) = &on_growth
                && let Some(Ok(shown)) =
                    growing(curve, sequence.len(), sequence.alphabet.plain_bits()).as_ref().map(to_js)
            {
                // An exception in the callback must not stop the work.
                drop(on_growth.call1(&JsValue::NULL, &shown.js_value()));
            }
        };
        let (analysis, seconds) = timed(|| {
            Analysis::detailing(
                sequence.clone(),
                &method,
                reference.map(|r| r.0),
                start..end,
                &progress,
                &growth,
            )
        });
        let analysis = analysis?;
        Ok(Self {
            arcs: Arcs::new(&analysis),
            lifting: None,
            curves: OnceCell::new(),
            dashes: DashIndex::new(&analysis),
            analysis,
            seconds,
        })
    }

    pub fn outcome(&self) -> JsResult<Ts<Outcome>> {
        let analysis = &self.analysis;
        let length = self.analysis.sequence.len();
        to_js(&Outcome {
            report: analysis.report(),
            seconds: self.seconds,
            characters: self.offset(length - 1) + 1,
            highest_position: analysis.sequence.records.iter().map(|record| record.length).max().unwrap_or(0),
            kinds: analysis.trace.bases_by_kind(),
            tracks: analysis
                .trace
                .tracks
                .iter()
                .map(|t| (t.title.into(), t.states.iter().map(|&state| state.into()).collect()))
                .collect(),
            has_mutations: text::has_mutations(analysis),
            ruptures_written: analysis.trace.before_lifting.is_some(),
            savings: savings::savings(analysis),
            account: analysis.account(),
        })
    }

    pub fn lifted(&self) -> JsResult<Ts<Lifted>> {
        let analysis = &self.analysis;
        let length = self.analysis.sequence.len();
        to_js(&Lifted {
            ruptures: analysis.lifting().ruptures.len(),
            raw_gain: to_bits(analysis.raw_curve().0.gain(length)),
            lifted_gain: to_bits(analysis.lifting().gain),
        })
    }

    pub fn curves(&self, viewport: Ts<Viewport>) -> JsResult<Vec<f64>> {
        Ok(self.summaries().polylines(&self.analysis, from_js(viewport)?))
    }

    #[wasm_bindgen(js_name = costsByKind)]
    pub fn costs_by_kind(&self) -> JsResult<Vec<Ts<analysis::features::KindCost>>> {
        all_to_js(&self.analysis.costs_by_kind())
    }

    pub fn families(&self) -> JsResult<Vec<Ts<Member>>> {
        all_to_js(&families(&self.analysis))
    }

    pub fn kinds(&self, viewport: Ts<Viewport>) -> JsResult<Vec<f32>> {
        Ok(strips::kinds(&self.analysis, from_js(viewport)?))
    }

    pub fn ruptures(&self, viewport: Ts<Viewport>) -> JsResult<Vec<f32>> {
        Ok(self.summaries().rupture_shares(from_js(viewport)?))
    }

    pub fn arcs(&self, viewport: Ts<Viewport>, from_reference: bool, most: usize) -> JsResult<Ts<Longest>> {
        to_js(&self.arcs.longest(&self.analysis, from_js(viewport)?, from_reference, most))
    }

    #[wasm_bindgen(js_name = copyDensity)]
    pub fn copy_density(
        &self,
        viewport: Ts<Viewport>,
        from_reference: bool,
        bands: usize,
    ) -> JsResult<Vec<f32>> {
        Ok(arcs::density(&self.analysis, from_js(viewport)?, from_reference, bands))
    }

    #[wasm_bindgen(js_name = copyRows)]
    pub fn copy_rows(&self, viewport: Ts<Viewport>, from_reference: bool) -> JsResult<Vec<f64>> {
        Ok(arcs::rows(&self.analysis, from_js(viewport)?, from_reference))
    }

    pub fn states(&self, viewport: Ts<Viewport>, track: usize) -> JsResult<Vec<f32>> {
        let viewport = from_js(viewport)?;
        let track = self.analysis.trace.tracks.get(track);
        Ok(track.map(|track| strips::states(track, viewport)).unwrap_or_default())
    }

    pub fn bedgraph(&self, bin: usize) -> Vec<u8> {
        export::profile_bedgraph(&self.analysis, bin).into_bytes()
    }

    /// Returns the encoder's step for a base in the detailed range.
    pub fn step(&self, base: usize) -> JsResult<Option<Ts<EncoderStep>>> {
        steps::step(&self.analysis, self.nearest(base)).as_ref().map(to_js).transpose()
    }

    /// Runs the decoder, and fails unless it gives back the sequence.
    pub fn decode(&self, watcher: &Watcher) -> JsResult<()> {
        Ok(self.analysis.verify(&watcher.progress())?)
    }

    /// Runs TurboOptLift up to a position, for `liftingCurves` and `liftingRuptures` to draw.
    #[wasm_bindgen(js_name = liftTo)]
    pub fn lift_to(&mut self, position: usize) -> JsResult<Ts<LiftStep>> {
        to_js(&self.lifting.insert(Lifting::at(&self.analysis, position)).step)
    }

    #[wasm_bindgen(js_name = liftingCurves)]
    pub fn lifting_curves(&self, viewport: Ts<Viewport>) -> JsResult<Vec<f64>> {
        let viewport = from_js(viewport)?;
        Ok(self.lifting.as_ref().map_or_else(Vec::new, |lifting| lifting.polylines(&self.analysis, viewport)))
    }

    #[wasm_bindgen(js_name = liftingRuptures)]
    pub fn lifting_ruptures(&self, viewport: Ts<Viewport>) -> JsResult<Vec<f32>> {
        let viewport = from_js(viewport)?;
        Ok(self.lifting.as_ref().map(|lifting| lifting.ruptures(viewport)).unwrap_or_default())
    }

    pub fn profile(&self, viewport: Ts<Viewport>, smoothing: usize) -> JsResult<Vec<f32>> {
        Ok(strips::profile(&self.analysis, from_js(viewport)?, smoothing))
    }

    pub fn pieces(&self, offset: usize, count: usize) -> JsResult<Vec<Ts<Piece>>> {
        all_to_js(&self.dashes.pieces(&self.analysis, offset, count))
    }

    /// Returns where in the dash notation a base's letter is.
    pub fn offset(&self, base: usize) -> usize {
        self.dashes.offset(&self.analysis, self.nearest(base))
    }

    /// Returns the base at an offset of the dash notation.
    pub fn base(&self, offset: usize) -> usize {
        self.dashes.base(&self.analysis, offset)
    }

    /// Returns the position in its record of the base at an offset of the dash notation.
    pub fn position(&self, offset: usize) -> usize {
        self.analysis.sequence.place(self.base(offset)).position
    }

    pub fn detail(&self, base: usize) -> JsResult<Ts<Detail>> {
        to_js(&detail(&self.analysis, self.summaries(), self.nearest(base)))
    }

    /// Returns the first base, within `bases`, of the repeat there that saves most.
    #[wasm_bindgen(js_name = bestRepeat)]
    pub fn best_repeat(&self, bases: Ts<Span>) -> JsResult<Option<usize>> {
        let Span { start, end } = from_js(bases)?;
        Ok(savings::best_repeat(&self.analysis, start..end).map(|repeat| repeat.start.max(start)))
    }

    pub fn curve(&self) -> JsResult<Ts<GainCurve>> {
        to_js(&self.analysis.curve())
    }

    pub fn dash(&self) -> String {
        self.analysis.dash()
    }

    pub fn stream(&self) -> Vec<u8> {
        self.analysis.encoded.stream.clone()
    }

    /// Returns the reference, if any, followed by the sequence. `verify` compares the decoded stream with
    /// these.
    pub fn bases(&self) -> js_sys::Uint8Array {
        self.analysis.text().bases.into()
    }

    /// Returns the archive of the whole `file`. If this run covered it all, its stream is used again.
    pub fn archive(&self, file: &[u8], watcher: &Watcher) -> JsResult<Vec<u8>> {
        let analysis = &self.analysis;
        Ok(archive::compress_with(file, &analysis.method, analysis.reference.as_deref(), |text| {
            if text.bases == analysis.text().bases {
                return Ok(self.stream());
            }
            Ok(analysis.method.encode(text, None, &watcher.progress())?.stream)
        })?)
    }
}

impl Run {
    fn summaries(&self) -> &Curves {
        self.curves.get_or_init(|| Curves::new(&self.analysis))
    }

    fn nearest(&self, base: usize) -> usize {
        base.min(self.analysis.sequence.len() - 1)
    }
}

/// Decodes `stream`, checks that it gives the last `length` of `bases`, and returns the seconds that took. It
/// needs no `Run`, so another worker can do it while the run's worker keeps drawing.
#[wasm_bindgen]
pub fn verify(
    choice: Ts<Choice>,
    stream: &[u8],
    bases: &[u8],
    length: usize,
    alphabet: Ts<Alphabet>,
    watcher: &Watcher,
) -> JsResult<f64> {
    let text = Text { bases, known: bases.len().saturating_sub(length), alphabet: from_js(alphabet)? };
    let method = method(choice)?;
    let (verdict, seconds) = timed(|| analysis::verify(&method, stream, text, &watcher.progress()));
    verdict?;
    Ok(seconds)
}
