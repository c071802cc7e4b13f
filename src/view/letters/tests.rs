use super::blocks::MatchedLetter;
use super::*;
use crate::{UNWATCHED, algorithms, measure};

const DEMO: &str = "AAGAAGAAGAAGAAGAAGTCCTCTC";
const OVERLAPPING: &str = "GATTACAGATTACAGATTACAGATTACACGTC";
const INVERTED: &str = "GATTACAGGCTTCAGCCGAAGCCTGTAATC";
const MUTATED: &str = "GATTACAGGCTTAACCGTAGCATCGGATCAGTGATTACAGGCTTAACGGTAGCATCGGATCAGT";
const PROTEIN: &str = ">p\nMKVLEEFPQWLIHMKVLEEFPQWLIH";

fn read(text: &str) -> Arc<Sequence> {
    Sequence::read(text.as_bytes()).unwrap().into()
}

fn story_after(id: &str, text: &str, reference: Option<&str>) -> LetterStory {
    LetterStory::new(read(text), &Method::new(id, &[]).unwrap(), reference.map(read), UNWATCHED).unwrap()
}

fn story(id: &str, text: &str) -> LetterStory {
    story_after(id, text, None)
}

fn last_row(story: &LetterStory) -> impl Iterator<Item = &BitBlock> {
    story.steps.last().unwrap().row.iter().map(|&index| &story.blocks[index])
}

fn first_copy(story: &LetterStory) -> &BitBlock {
    last_row(story).find(|block| block.has_source()).unwrap()
}

fn assert_close(found: f64, expected: f64, case: &str) {
    assert!((found - expected).abs() < 1e-4, "{case}: {found} is not {expected}");
}

fn check(id: &str, text: &str, reference: Option<&str>) {
    let case = format!("{id} on {text}");
    let story = story_after(id, text, reference);
    let method = Method::new(id, &[]).unwrap();
    let report = measure(&read(text), &method, reference.map(read).as_deref(), UNWATCHED).unwrap();
    assert_eq!(story.steps.last().unwrap().total_bits, report.model_bits, "{case}");
    assert_close(last_row(&story).map(|block| block.bits).sum(), report.model_bits, &case);
    assert!(last_row(&story).all(|block| matches!(block.role, BlockRole::Header | BlockRole::Coded)));

    for step in &story.steps[1..] {
        let spans = step.row.iter().map(|&index| story.blocks[index].bases);
        assert!(spans.flat_map(|span| span.start..span.end).eq(0..report.bases), "{case}");
        if step.action != LetterAction::Plain {
            let lift = story.lifts[..step.lifted].last().filter(|_| story.ruptures_written);
            let gains = lift.map_or(&story.gains, |lift| &lift.gains);
            assert_close(step.saved_bits, gains[step.coded], &case);
        }
    }
    for field in story.blocks.iter().flat_map(|block| &block.fields) {
        if let Some(digits) = &field.digits {
            assert_close(digits.len() as f64, field.bits, &case);
        }
    }
}

#[test]
fn every_algorithm_ends_at_its_size_and_follows_its_curve() {
    for algorithm in algorithms() {
        for text in ["A", "GT", "GATTACA", DEMO, OVERLAPPING, INVERTED, MUTATED] {
            check(algorithm.id, text, None);
        }
        if algorithm.takes_reference {
            check(algorithm.id, &MUTATED[32..], Some(&MUTATED[..32]));
            check(algorithm.id, MUTATED, Some(MUTATED));
        }
        if algorithm.takes_protein {
            check(algorithm.id, PROTEIN, None);
        }
    }
}

#[test]
fn the_demo_saves_bits_loses_them_and_lifts_the_loss() {
    use LetterAction::{Code, Header, Letters, Lift, Lose, Plain, Total};
    let story = story("star", DEMO);
    let totals: Vec<_> =
        story.steps.iter().map(|step| (step.action, step.total_bits.round() as u32)).collect();
    assert_eq!(
        totals,
        [(Letters, 0), (Plain, 50), (Header, 60), (Code, 32), (Lose, 50), (Lift, 44), (Total, 44)]
    );
    let sources: Vec<_> = first_copy(&story).matches.iter().filter_map(|letter| letter.source).collect();
    assert_eq!(sources, [0, 1, 2].repeat(6));
}

#[test]
fn the_digits_of_a_prefix_code_are_the_stream() {
    for id in ["twobit", "biocompress", "star"] {
        let story = story(id, DEMO);
        let fields = last_row(&story).flat_map(|block| &block.fields);
        let digits: String = fields.map(|field| field.digits.clone().unwrap()).collect();
        let analysis = Analysis::new(read(DEMO), &Method::new(id, &[]).unwrap(), None, UNWATCHED).unwrap();
        let stream: String = analysis.encoded.stream.iter().map(|byte| format!("{byte:08b}")).collect();
        assert_eq!(digits.trim_end_matches('0'), stream.trim_end_matches('0'), "{id}");
    }
}

#[test]
fn an_arithmetic_code_has_costs_and_no_digits() {
    let story = story("arith", DEMO);
    assert!(last_row(&story).flat_map(|block| &block.fields).all(|field| field.digits.is_none()));
    assert!(last_row(&story).any(|block| block.bits > 0.0 && block.bits < 1.0));
}

#[test]
fn each_copied_letter_knows_its_source() {
    let overlapping = story("biocompress", OVERLAPPING);
    let matches = &first_copy(&overlapping).matches;
    assert_eq!(matches.len(), 21);
    assert!(matches.iter().all(|letter| letter.source == Some(letter.index - 7)));

    let inverted = story("biocompress", INVERTED);
    assert_eq!(first_copy(&inverted).kind, Kind::Reverse);
    assert_eq!(first_copy(&inverted).matches.last(), Some(&MatchedLetter { index: 29, source: Some(0) }));

    let referred = story_after("biocompress", INVERTED, Some(INVERTED));
    assert!(first_copy(&referred).is_from_reference);
    assert_eq!(first_copy(&referred).matches[0], MatchedLetter { index: 0, source: None });
}

#[test]
fn a_rupture_that_is_not_written_changes_no_block() {
    let story = story("lzss", OVERLAPPING);
    let lift = story.steps.iter().position(|step| step.action == LetterAction::Lift).unwrap();
    assert_eq!(story.steps[lift].row, story.steps[lift - 1].row);
    assert!(story.lifts[0].total_bits < story.steps[lift].total_bits);
}

#[test]
fn without_a_lift_the_worst_loss_is_no_more_than_a_rupture_costs() {
    let loss = story("mj", "GATTACA").worst_loss.unwrap();
    assert_eq!(loss.bases, Span { start: 0, end: 7 });
    assert!(loss.lost_bits <= loss.rupture_bits);
    assert!(story("twobit", DEMO).worst_loss.is_none());
    assert!(story("bzip2", DEMO).lifts.is_empty());
}

#[test]
fn a_long_sequence_is_refused() {
    let method = Method::new("twobit", &[]).unwrap();
    let story = LetterStory::new(read(&"A".repeat(MOST_LETTERS + 1)), &method, None, UNWATCHED);
    assert!(matches!(story, Err(Error::TooLarge(_))));
}
