//! The edits as VCF 4.2: on the reference's forward strand, left-aligned, and with all bases spelled out.
//!
//! Records are normalised as by Tan, Abecasis and Kang (2015). Two edits that would then overlap become
//! one record, so that applying all the records to the reference gives the sequence.

use super::variant::Variant;
use super::{Comparison, Context, Kind};
use crate::analysis::concatenated::letters;
use crate::error::grouped;
use crate::sequence::escaping::name_column;
use std::collections::BTreeMap;
use std::fmt::Write;

const HEADER: &str = "\
##INFO=<ID=CONTEXT,Number=1,Type=String,Description=\"unique, repeat or diverged\">
##INFO=<ID=SVTYPE,Number=1,Type=String,Description=\"The kind of structural variant\">
##INFO=<ID=END,Number=1,Type=Integer,Description=\"The last position of an inversion\">
##ALT=<ID=INV,Description=\"Inversion\">
##FORMAT=<ID=GT,Number=1,Type=String,Description=\"Genotype\">
#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\tsequence
";

struct Record {
    /// The edit as it is in the alignment.
    variant: Variant,
    /// The normalised variant, or `None` if its edits cancel out.
    normal: Option<Variant>,
    context: Context,
}

impl Comparison {
    /// Returns the shortest and leftmost form of a variant in which neither allele is empty.
    fn normalised(&self, variant: &Variant) -> Option<Variant> {
        let symbols = &self.strands.text.symbols;
        let removed = &symbols[variant.removed.clone()];
        let suffix = super::anchors::common_suffix(removed, &variant.added);
        let added = &variant.added[..variant.added.len() - suffix];
        let prefix = super::anchors::common_prefix(&removed[..removed.len() - suffix], added);
        let trimmed = Variant {
            removed: variant.removed.start + prefix..variant.removed.end - suffix,
            added: added[prefix..].to_vec(),
        };
        if trimmed.indel_bases(symbols).is_none() {
            return (!trimmed.added.is_empty()).then_some(trimmed);
        }
        let Variant { mut removed, mut added } = trimmed.leftmost(symbols);
        // The base before is added to both alleles or, at the start of a record, the base after (section 1.4.1).
        if removed.start > self.strands.text.record_at(removed.start).start {
            removed.start -= 1;
            added.insert(0, symbols[removed.start]);
        } else {
            added.push(symbols[removed.end]);
            removed.end += 1;
        }
        Some(Variant { removed, added })
    }

    /// Turns the `edits` of one block into records. They must be in order along the reference.
    fn records_of(&self, edits: Vec<(Variant, Context)>) -> Vec<Record> {
        let mut records = Vec::<Record>::new();
        for (mut variant, context) in edits {
            let mut normal = self.normalised(&variant);
            let overlaps = |last: &mut Record, next: &Option<Variant>| match (&last.normal, next) {
                (Some(last), Some(next)) => next.removed.start < last.removed.end,
                _ => true,
            };
            while let Some(Record { variant: last, .. }) = records.pop_if(|last| overlaps(last, &normal)) {
                let between = &self.strands.text.symbols[last.removed.end..variant.removed.start];
                variant = Variant {
                    removed: last.removed.start..variant.removed.end,
                    added: [&last.added, between, &variant.added].concat(),
                };
                normal = self.normalised(&variant);
            }
            records.push(Record { variant, normal, context });
        }
        records
    }

    /// Returns the number of rows that VCF has no record for: moves, and stretches with no known site in the
    /// reference.
    pub fn rows_outside_vcf(&self) -> usize {
        self.changes.iter().filter(|change| change.edit.is_none() && change.kind != Kind::Inversion).count()
    }

    /// Returns the variants, as VCF.
    pub fn vcf(&self) -> String {
        let text = &self.strands.text;
        let rows = || self.changes.iter().zip(&self.differences);
        let edits: BTreeMap<_, _> =
            rows().filter_map(|(change, row)| Some((change.edit?, row.context))).collect();
        let edits: Vec<_> = edits.into_iter().collect();
        // Two contigs may have the same variant, which is then written once.
        let mut lines = BTreeMap::new();
        for of_block in edits.chunk_by(|one, next| one.0.0 == next.0.0) {
            let block = &self.description.blocks[of_block[0].0.0];
            let variant = |&((_, edit), context): &((usize, usize), Context)| {
                (Variant::of_edit(&block.edits[edit], &self.query, &self.strands), context)
            };
            let mut variants: Vec<_> = of_block.iter().map(variant).collect();
            if self.strands.strand_of(block.source.start).is_reverse() {
                variants.reverse();
            }
            for Record { normal, context, .. } in self.records_of(variants) {
                let Some(Variant { removed, added }) = normal else { continue };
                lines.insert(
                    (removed.start, removed.end, letters(&added)),
                    format!("CONTEXT={}", context.name()),
                );
            }
        }
        for (change, row) in rows().filter(|(change, _)| change.kind == Kind::Inversion) {
            let Some((symbols, end)) = change.reference.as_ref().zip(row.reference_end) else { continue };
            let before = text.record_at(symbols.start).start.max(symbols.start - 1);
            lines.insert(
                (before, before + 1, "<INV>".into()),
                format!("CONTEXT={};SVTYPE=INV;END={end}", row.context.name()),
            );
        }

        let mut vcf = String::from("##fileformat=VCFv4.2\n##source=bpb\n");
        let outside = self.rows_outside_vcf();
        if outside > 0 {
            let _ = writeln!(
                vcf,
                "##note=Not in this file are the moves, and the stretches with no known site: {} in all",
                grouped(outside)
            );
        }
        // A comma or an angle bracket would end the name in the header.
        let name = |record: usize| {
            name_column(self.reference.records[record].distinct_name())
                .replace(',', "%2C")
                .replace('<', "%3C")
                .replace('>', "%3E")
        };
        for (index, record) in self.reference.records.iter().enumerate() {
            let _ = writeln!(vcf, "##contig=<ID={},length={}>", name(index), record.length);
        }
        vcf += HEADER;
        for ((start, end, alternative), info) in lines {
            let place = text.place(&self.reference, start);
            let reference = letters(&text.symbols[start..end]);
            let _ = writeln!(
                vcf,
                "{}\t{}\t.\t{reference}\t{alternative}\t.\tPASS\t{info}\tGT\t1",
                name(place.record),
                place.position
            );
        }
        vcf
    }
}
