//! A method is an algorithm with checked parameters. Every codec is run through it.

use super::catalog::later_options;
use super::custom::{self, Model, Predictor};
use super::{Algorithm, Codec, Encoded, Growth, Input, Output, Param, ParamKind, Text, algorithms};
use crate::coding::varint::{self, Bytes};
use crate::error::{excerpt, grouped};
use crate::progress::Progress;
use crate::sequence::{Alphabet, spell};
use crate::{Error, Result};
use std::ops::Range;

/// The bytes that a run may use in a tab, and natively.
const TAB_MEMORY: f64 = 3e9;
const NATIVE_MEMORY: f64 = 16e9;

/// The bytes per base that the file, its bases and the trace take with any codec.
const COMMON_BYTES_PER_BASE: f64 = 8.0;

#[derive(Debug, Clone)]
enum Setting {
    Number(usize),
    Bases(Vec<u8>),
}

/// An algorithm and a value for each of its parameters.
///
/// ```
/// let method = bitsperbase::Method::new("arith", &[("order", "3")])?;
/// assert_eq!(method.params(), [("order", "3".to_owned())]);
/// # Ok::<(), bitsperbase::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Method {
    algorithm: &'static Algorithm,
    settings: Vec<Setting>,
    pub(super) model: Option<Model>,
}

impl Method {
    /// Creates the method for the algorithm `id`, with `params` as keys and values. A parameter that is not
    /// given takes its default. An unknown id or key, or a bad value, gives an error that lists what is
    /// allowed.
    ///
    /// ```
    /// use bitsperbase::Method;
    ///
    /// assert_eq!(Method::new("mj", &[])?.params(), [("window", "128".to_owned())]);
    /// assert!(Method::new("mj", &[("window", "1")]).is_err());
    /// # Ok::<(), bitsperbase::Error>(())
    /// ```
    pub fn new(id: &str, params: &[(&str, &str)]) -> Result<Self> {
        let algorithm = algorithms().find(|algorithm| algorithm.id == id).ok_or_else(|| {
            let ids: Vec<_> = algorithms().map(|algorithm| algorithm.id).collect();
            Error::Usage(format!(
                "No algorithm is called \"{}\". Choose from {}.",
                excerpt(id),
                ids.join(", ")
            ))
        })?;
        let keys: Vec<_> = algorithm.params.iter().map(|param| param.key).collect();
        if let Some((key, _)) = params.iter().find(|(key, _)| !keys.contains(key)) {
            let known = if keys.is_empty() { "none".to_owned() } else { keys.join(", ") };
            return Err(Error::Usage(format!(
                "{id} has no parameter \"{}\". It takes {known}.",
                excerpt(key)
            )));
        }
        let given = |key| params.iter().rfind(|pair| pair.0 == key).map(|pair| pair.1.trim());
        let settings = algorithm.params.iter().map(|param| param.parse(given(param.key)));
        Ok(Self { algorithm, settings: settings.collect::<Result<_>>()?, model: None })
    }

    /// Creates a method that does arithmetic coding with your own model. `make` returns a new instance for
    /// each encoding and each decoding. The method can be measured and analysed, but not used for an archive.
    /// [`Predictor`] has an example.
    pub fn with_predictor<P: Predictor + 'static>(make: impl Fn() -> P + Send + Sync + 'static) -> Self {
        Self::with_model(Model::new(make))
    }

    pub(crate) fn with_model(model: Model) -> Self {
        Self { algorithm: &custom::ALGORITHM, settings: Vec::new(), model: Some(model) }
    }

    /// Returns the error for a stream that decodes to the wrong bases.
    pub(crate) fn mismatch(&self) -> Error {
        match self.model {
            Some(_) => custom::diverged(),
            None => Error::Damaged("the stream decodes to other bases, which is a fault in this program"),
        }
    }

    pub(crate) fn check_archivable(&self) -> Result<()> {
        match self.model {
            Some(_) => Err(Error::Usage(
                "An archive cannot hold a model of your own, and so could not be opened.".into(),
            )),
            None => Ok(()),
        }
    }

    /// Returns its row of the catalog.
    pub fn algorithm(&self) -> &'static Algorithm {
        self.algorithm
    }

    /// Returns every parameter with its value, as [`Method::new`] takes them.
    pub fn params(&self) -> Vec<(&'static str, String)> {
        let text = |param: &Param, setting: &Setting| match (&param.kind, setting) {
            (ParamKind::Choice { options, .. }, Setting::Number(index)) => options[*index].to_owned(),
            (_, Setting::Number(number)) => number.to_string(),
            (_, Setting::Bases(bases)) => spell(bases, Alphabet::Dna),
        };
        self.algorithm.params.iter().zip(&self.settings).map(|(p, s)| (p.key, text(p, s))).collect()
    }

    fn setting(&self, key: &str) -> Option<&Setting> {
        self.algorithm.params.iter().position(|param| param.key == key).map(|index| &self.settings[index])
    }

    /// Returns the value of an integer parameter, or the index of a choice.
    pub(crate) fn number(&self, key: &str) -> usize {
        match self.setting(key) {
            Some(Setting::Number(number)) => *number,
            _ => unreachable!("{} has no number {key}", self.algorithm.id),
        }
    }

    /// Returns the value of a parameter that is some bases.
    pub(crate) fn bases(&self, key: &str) -> &[u8] {
        match self.setting(key) {
            Some(Setting::Bases(bases)) => bases,
            _ => unreachable!("{} has no bases {key}", self.algorithm.id),
        }
    }

    /// Returns a rough estimate of the seconds it takes to encode `bases` bases.
    pub fn estimated_seconds(&self, bases: usize) -> f64 {
        (self.algorithm.cost_per_base)(self).0 * bases as f64 / 1e9
    }

    /// Returns the most bases it accepts on this platform, the reference included.
    ///
    /// ```
    /// let method = bitsperbase::Method::new("mix", &[("level", "max")])?;
    /// assert!((1_000_000..=method.algorithm().max_bases).contains(&method.max_bases()));
    /// # Ok::<(), bitsperbase::Error>(())
    /// ```
    pub fn max_bases(&self) -> usize {
        self.max_bases_in(if cfg!(target_arch = "wasm32") { TAB_MEMORY } else { NATIVE_MEMORY })
    }

    /// Returns the approximate bytes of memory that a run needs for each base.
    pub(crate) fn bytes_per_base(&self) -> f64 {
        (self.algorithm.cost_per_base)(self).1 + COMMON_BYTES_PER_BASE
    }

    fn max_bases_in(&self, memory: f64) -> usize {
        let fitting = memory / self.bytes_per_base();
        self.algorithm.max_bases.min((fitting / 1e6) as usize * 1_000_000)
    }

    /// Fails if the algorithm cannot code this input, so that no work is wasted.
    pub(crate) fn check(&self, length: usize, known: usize, alphabet: Alphabet) -> Result<()> {
        let id = self.algorithm.id;
        let ids = |fits: &dyn Fn(&Algorithm) -> bool| {
            algorithms().filter(|a| fits(a)).map(|a| a.id).collect::<Vec<_>>().join(", ")
        };
        if alphabet == Alphabet::Protein && known > 0 {
            // No algorithm takes both a protein and a reference, so there is none to suggest.
            return Err(Error::Input("This is a protein, and only DNA can have a reference.".into()));
        }
        if alphabet == Alphabet::Protein && !self.algorithm.takes_protein {
            let others = ids(&|algorithm| algorithm.takes_protein);
            return Err(Error::Input(format!(
                "This is a protein, and {id} codes DNA only. These take protein: {others}."
            )));
        }
        if known > 0 && !self.algorithm.takes_reference {
            let others = ids(&|algorithm| algorithm.takes_reference);
            return Err(Error::Usage(format!("{id} cannot use a reference. These can: {others}.")));
        }
        if known + length > self.max_bases() {
            let lighter =
                ids(&|a| Self::new(a.id, &[]).is_ok_and(|method| known + length <= method.max_bases()));
            let or_lighter =
                if lighter.is_empty() { lighter } else { format!(", or a lighter algorithm: {lighter}") };
            return Err(Error::TooLarge(format!(
                "{id} takes at most {} bases, and this is {}. Choose a record or a region{or_lighter}.",
                grouped(self.max_bases()),
                grouped(known + length),
            )));
        }
        Ok(())
    }

    pub(crate) fn codec(&self) -> Box<dyn Codec> {
        (self.algorithm.build)(self)
    }

    /// Encodes `text`. If `detailed` is given, the result has a trace, with steps for those bases.
    pub(crate) fn encode(
        &self,
        text: Text,
        detailed: Option<Range<usize>>,
        progress: Progress,
    ) -> Result<Encoded> {
        self.encode_with(&*self.codec(), text, detailed, progress)
    }

    /// Works like [`Method::encode`], with a codec that may already have learned the reference.
    pub(crate) fn encode_with(
        &self,
        codec: &dyn Codec,
        text: Text,
        detailed: Option<Range<usize>>,
        progress: Progress,
    ) -> Result<Encoded> {
        self.check(text.target().len(), text.known, text.alphabet)?;
        Self::encode_into(codec, text, Output::new(text, detailed, progress))
    }

    /// Works like [`Method::encode`] with a trace, and shows the curve to `growth` while it grows.
    pub(crate) fn encode_watched(
        &self,
        text: Text,
        detailed: Range<usize>,
        progress: Progress,
        growth: Growth,
    ) -> Result<Encoded> {
        self.check(text.target().len(), text.known, text.alphabet)?;
        let mut out = Output::new(text, Some(detailed), progress);
        out.growth = growth;
        Self::encode_into(&*self.codec(), text, out)
    }

    fn encode_into(codec: &dyn Codec, text: Text, mut out: Output) -> Result<Encoded> {
        if !text.target().is_empty() {
            codec.encode(text, &mut out)?;
        }
        Ok(out.finish())
    }

    /// Returns the `length` bases that `stream` codes after `reference`.
    pub(crate) fn decode(
        &self,
        stream: &[u8],
        reference: &[u8],
        length: usize,
        alphabet: Alphabet,
        progress: Progress,
    ) -> Result<Vec<u8>> {
        self.check(length, reference.len(), alphabet)?;
        let mut input = Input::new(stream, reference, length, alphabet, progress);
        if length > 0 {
            self.codec().decode(&mut input)?;
        }
        if input.wants_more()? || input.bases.len() > input.end {
            return Err(Error::Damaged("it does not hold as many bases as it says"));
        }
        input.bases.drain(..reference.len());
        Ok(input.bases)
    }

    /// Writes the algorithm and its parameters as an archive stores them.
    pub(crate) fn write(&self, bytes: &mut Vec<u8>) {
        let later = later_options()
            .find(|later| later.algorithm == self.algorithm.id && later.option == self.number(later.key));
        bytes.push(later.map_or(self.algorithm.code, |later| later.code));
        for (param, setting) in self.algorithm.params.iter().zip(&self.settings) {
            if let (Setting::Number(number), false) = (setting, param.came_later(self.algorithm)) {
                varint::write(bytes, *number);
            }
        }
    }

    pub(crate) fn read(bytes: &mut Bytes) -> Result<Self> {
        let code = bytes.byte()?;
        let unknown =
            || Error::Archive("This archive uses an algorithm or a setting of a later release.".into());
        let later = later_options().find(|later| later.code == code);
        let algorithm = algorithms()
            .find(|algorithm| later.map_or(algorithm.code == code, |later| later.algorithm == algorithm.id))
            .ok_or_else(unknown)?;
        let settings = algorithm.params.iter().map(|param| {
            if param.came_later(algorithm) {
                let given = later.filter(|later| later.key == param.key);
                return Ok(Setting::Number(given.map_or(0, |later| later.option)));
            }
            let allowed = match param.kind {
                ParamKind::Integer { min, max, .. } => min..max + 1,
                ParamKind::Choice { options, .. } => 0..options.len(),
                ParamKind::Bases { .. } => return Ok(Setting::Bases(Vec::new())),
            };
            Some(bytes.number()?)
                .filter(|number| allowed.contains(number))
                .map(Setting::Number)
                .ok_or_else(unknown)
        });
        Ok(Self { algorithm, settings: settings.collect::<Result<_>>()?, model: None })
    }
}

impl Param {
    fn came_later(&self, algorithm: &Algorithm) -> bool {
        later_options().any(|later| later.algorithm == algorithm.id && later.key == self.key)
    }

    fn parse(&self, given: Option<&str>) -> Result<Setting> {
        let (setting, expected) = match self.kind {
            ParamKind::Integer { min, max, default } => {
                let number = given.map_or(Some(default), |text| text.parse().ok());
                let number = number.filter(|number| (min..=max).contains(number));
                (number.map(Setting::Number), format!("a whole number from {min} to {max}"))
            }
            ParamKind::Choice { options, default } => {
                let index =
                    given.map_or(Some(default), |text| options.iter().position(|&option| option == text));
                (index.map(Setting::Number), format!("one of {}", options.join(", ")))
            }
            ParamKind::Bases { max } => {
                let bases =
                    Alphabet::Dna.encode(given.unwrap_or_default()).filter(|bases| bases.len() <= max);
                (bases.map(Setting::Bases), format!("up to {max} of A, C, G and T"))
            }
        };
        setting.ok_or_else(|| {
            Error::Usage(format!(
                "{} must be {expected}, not \"{}\".",
                self.key,
                excerpt(given.unwrap_or_default())
            ))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_states_every_code_and_limit() {
        let manual =
            std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/formats.md")).unwrap();
        let row = |algorithm: &Algorithm| {
            let millions = |memory| Method::new(algorithm.id, &[]).unwrap().max_bases_in(memory) / 1_000_000;
            format!(
                "| `{}` | {} | {} | {} |\n",
                algorithm.id,
                algorithm.code,
                millions(TAB_MEMORY),
                millions(NATIVE_MEMORY)
            )
        };
        let table: String = algorithms().map(row).collect();
        assert!(manual.contains(&table), "docs/formats.md should have:\n{table}");
    }

    #[test]
    fn a_later_option_has_a_code_of_its_own_and_leaves_the_old_header_alone() {
        for (id, old, new) in [("gencompress", 40, 43), ("ctw-lz", 41, 44), ("dnacompress", 42, 45)] {
            for (edits, code) in [("adaptive", old), ("plain", new)] {
                let method = Method::new(id, &[("edits", edits)]).unwrap();
                let mut header = Vec::new();
                method.write(&mut header);
                assert_eq!(header, [code]);
                let read = Method::read(&mut Bytes(&header)).unwrap();
                assert_eq!((read.algorithm.id, read.params()), (id, method.params()));
            }
        }
        assert!(later_options().all(|later| algorithms().all(|algorithm| algorithm.code != later.code)));
    }

    #[test]
    fn a_sequence_past_the_limit_is_refused_with_what_would_do() {
        let refusal =
            Method::new("star", &[]).unwrap().check(900_000_000, 0, Alphabet::Dna).unwrap_err().to_string();
        assert!(refusal.contains("a record or a region, or a lighter algorithm: twobit"), "{refusal}");
    }
}
