//! A predictor of one's own, through the crate.

use crate::support::*;
use bitsperbase::{Analysis, Method, Predictor, Sequence, UNWATCHED, compress, measure, source_bits};
use std::sync::atomic::{AtomicUsize, Ordering};

struct Order2([[f64; 4]; 16], usize);

impl Predictor for Order2 {
    fn predict(&mut self, _: &[u8]) -> [f64; 4] {
        self.0[self.1]
    }

    fn learn(&mut self, base: u8, past: &[u8]) {
        assert_eq!(past.last(), Some(&base));
        self.0[self.1][usize::from(base)] += 1.0;
        self.1 = (4 * self.1 + usize::from(base)) % 16;
    }
}

struct Fixed([f64; 4]);

impl Predictor for Fixed {
    fn predict(&mut self, _: &[u8]) -> [f64; 4] {
        self.0
    }
}

fn bits_with(weights: [f64; 4], letters: &str) -> Result<f64, String> {
    let sequence = Sequence::read(letters.as_bytes()).unwrap();
    let method = Method::with_predictor(move || Fixed(weights));
    measure(&sequence, &method, None, UNWATCHED)
        .map(|report| report.model_bits)
        .map_err(|error| error.to_string())
}

#[test]
fn an_add_one_order_2_model_gives_the_size_of_its_sum() {
    let globin = example("beta-globin");
    let mut counts = [[1.0f64; 4]; 16];
    let mut context = 0;
    let mut sum = 0.0;
    for base in globin.letters().chars().map(|letter| "ACGT".find(letter).unwrap()) {
        sum += (counts[context].iter().sum::<f64>() / counts[context][base]).log2();
        counts[context][base] += 1.0;
        context = (4 * context + base) % 16;
    }
    let method = Method::with_predictor(|| Order2([[1.0; 4]; 16], 0));
    let analysis = Analysis::new(globin, &method, None, UNWATCHED).unwrap();
    analysis.verify(UNWATCHED).unwrap();
    let report = analysis.report();
    assert!((report.model_bits - sum).abs() < 0.01, "{} against {sum}", report.model_bits);
    assert_eq!((report.algorithm, report.stream_bytes), ("own", (sum / 8.0).ceil() as usize));
}

#[test]
fn weights_may_have_any_scale_and_zero_gets_the_least_chance() {
    for scale in [0.0, 5e-324, 1.0, f64::MAX] {
        assert_eq!(bits_with([scale; 4], "GATTACA"), Ok(14.0));
    }
    assert!((bits_with([1.0, 0.0, 0.0, 0.0], "AAAC").unwrap() - 24.0).abs() < 1e-3);
}

#[test]
fn a_weight_that_is_negative_or_not_finite_is_an_error() {
    for (weight, what) in
        [(-1.0, "negative"), (f64::NAN, "not a finite number"), (f64::INFINITY, "not a finite number")]
    {
        let message = format!("The weight that predict gave for G at base 1 is {what}.");
        assert_eq!(bits_with([1.0, 1.0, weight, 1.0], "GATTACA"), Err(message));
    }
}

#[test]
fn a_model_whose_instances_differ_has_no_result() {
    let made = AtomicUsize::new(1);
    let method =
        Method::with_predictor(move || Fixed([made.fetch_add(9, Ordering::Relaxed) as f64, 1.0, 1.0, 1.0]));
    let error = measure(&example("alu"), &method, None, UNWATCHED).unwrap_err().to_string();
    assert!(error.contains("A fresh instance of the model made different predictions"), "{error}");
}

#[test]
fn no_archive_is_written_that_could_not_be_opened() {
    let refusal = compress(b"GATTACA", &Method::with_predictor(|| Fixed([1.0; 4])), None, UNWATCHED);
    assert!(refusal.unwrap_err().to_string().contains("An archive cannot hold a model"));
}

#[test]
fn a_pasted_genome_costs_more_than_its_two_bits_a_base() {
    let lambda = example("lambda");
    assert!(source_bits(&lambda.letters()) > 2 * lambda.len());
}
