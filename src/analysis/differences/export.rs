//! Differences as TSV and BED.

use super::{Difference, Effect, Touched};
use crate::analysis::export::{bed_line, name_column};
use crate::sequence::Strand;

/// Returns `kind:label` for each feature, separated by semicolons.
fn features_column(features: &[Touched]) -> String {
    let name = |Touched { kind, label }: &Touched| {
        format!("{}:{}", name_column(kind), label.replace(char::is_control, " ").replace(';', ","))
    };
    features.iter().map(name).collect::<Vec<_>>().join(";")
}

fn effect_cell(Effect { label, kind, change }: &Effect) -> String {
    format!("{}:{label}:{change}", kind.name()).replace(char::is_control, " ").replace(';', ",")
}

/// Returns the differences as TSV with a header line. Positions are 1-based and inclusive, and `.` is an
/// empty cell.
pub fn tsv(differences: &[Difference]) -> String {
    let mut table = "#record\tstart\tend\tkind\tlength\tfrom\tto\treference_record\treference_start\t\
                     reference_end\tstrand\tcopy_of\tfeatures\treference_features\tcontext\teffects\ttandem\n"
        .to_owned();
    let number = |number: Option<usize>| number.map(|number| number.to_string()).unwrap_or_default();
    for row in differences {
        let cells = [
            name_column(&row.record),
            row.start.to_string(),
            row.end.to_string(),
            row.kind.name().to_owned(),
            row.length.to_string(),
            row.from.clone().unwrap_or_default(),
            row.to.clone().unwrap_or_default(),
            row.reference_record.as_deref().map(name_column).unwrap_or_default(),
            number(row.reference_start),
            number(row.reference_end),
            row.strand.to_string(),
            row.copy_of
                .iter()
                .map(|copy| format!("{}:{}-{}", name_column(&copy.record), copy.start, copy.end))
                .collect(),
            features_column(&row.features),
            features_column(&row.reference_features),
            row.context.name().to_owned(),
            row.effects.iter().map(effect_cell).collect::<Vec<_>>().join(";"),
            row.tandem
                .iter()
                .map(|tandem| format!("{}:{}>{}", tandem.motif, tandem.reference_copies, tandem.copies))
                .collect(),
        ];
        table += &cells.map(|cell| if cell.is_empty() { ".".to_owned() } else { cell }).join("\t");
        table.push('\n');
    }
    table
}

/// Returns the differences as BED6. The name is the kind, and the score is the length, up to 1000.
pub fn bed(differences: &[Difference]) -> String {
    let line = |Difference { record, start, end, kind, length, strand, .. }: &Difference| {
        bed_line(record, *start, *end, kind.name(), *length as f64, Some(Strand::from_symbol(*strand)))
    };
    differences.iter().map(line).collect()
}
