//! From the lines of GFF3 or GTF to features.
//!
//! In GFF3, lines that share an `ID` are one feature, and a line belongs to each of its parents
//! ("Column 9"). Many programs give each piece of a CDS an ID of its own, or none, and the pieces are
//! then held together by their transcript. In GTF, a transcript is a `gene_id` with a `transcript_id`.

use super::gff::{GROUP, Line};
use super::{Entry, Table};
use std::collections::BTreeMap;

/// The attributes that can label a feature, in order of preference.
const LABELS: [&str; 11] = [
    "gene",
    "gene_name",
    "rpt_family",
    "mobile_element_type",
    "Name",
    "name",
    "product",
    "locus_tag",
    "gene_id",
    "Target",
    GROUP,
];
/// These attributes are used only if no ancestor has a better label.
const LAST_LABELS: [&str; 6] = ["Note", "note", "ID", "transcript_id", "Transcript", "Sequence"];
/// Without `Parent`, these name the transcript of a CDS line.
const TRANSCRIPT_KEYS: [&str; 6] =
    ["transcript_id", "Transcript", "Sequence", "proteinId", "protein_id", GROUP];
/// CDS lines of one parent that differ in one of these are different proteins ("Pathological Cases").
const PROTEIN_KEYS: [&str; 3] = ["protein_id", "Derives_from", "product"];
/// A feature of these kinds that spans a whole record describes the record itself, as `source` does in
/// GenBank.
const RECORD_KINDS: [&str; 7] =
    ["region", "source", "chromosome", "contig", "supercontig", "scaffold", "databank_entry"];
/// Real hierarchies are three or four levels deep. The limit stops a cycle of parents.
const MAX_DEPTH: usize = 8;

/// The lines that have an ID, by their record and that ID.
struct Parents<'a>(BTreeMap<(&'a str, &'a str), &'a Line>);

impl<'a> Parents<'a> {
    fn new(lines: &'a [Line]) -> Self {
        // The lines are inserted in reverse, so that the first line with an ID is the one that stays.
        let named = lines
            .iter()
            .rev()
            .filter_map(|line| Some(((&line.record[..], line.attributes.get("ID")?), line)));
        Self(named.collect())
    }

    fn of(&self, line: &Line, id: &str) -> Option<&'a Line> {
        self.0.get(&(&line.record[..], id)).copied()
    }

    /// Returns the line's label, or else that of its nearest ancestor. A parent may come after its children
    /// in the file.
    fn label(&self, line: &'a Line) -> &'a str {
        let parent = |child: &&'a Line| self.of(child, child.attributes.get("Parent")?);
        let lineage: Vec<_> = std::iter::successors(Some(line), parent).take(MAX_DEPTH).collect();
        let preferred = lineage.iter().find_map(|line| line.attributes.first_of(&LABELS));
        preferred
            .or_else(|| lineage.iter().rev().find_map(|line| line.attributes.first_of(&LAST_LABELS)))
            .unwrap_or("")
    }
}

/// What the lines of one feature have in common, besides their record and kind.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum GroupKey<'a> {
    /// The pieces of every CDS with this parent.
    Parent(&'a str),
    Transcript {
        gene: Option<&'a str>,
        transcript: Option<&'a str>,
    },
    /// Some files use an ID again for another feature, which then has another parent or label.
    Id {
        id: &'a str,
        parent: Option<&'a str>,
        label: &'a str,
    },
    /// A line that forms a feature by itself, with its index.
    Alone(usize),
}

fn group_keys<'a>(line: &'a Line, index: usize, parents: &Parents<'a>) -> Vec<GroupKey<'a>> {
    let attributes = &line.attributes;
    if line.kind == "CDS" {
        let is_transcript = |id: &&str| {
            parents
                .of(line, id)
                .is_none_or(|parent| parent.kind != "operon" && !RECORD_KINDS.contains(&&parent.kind[..]))
        };
        let transcripts: Vec<_> =
            attributes.all("Parent").filter(is_transcript).map(GroupKey::Parent).collect();
        if !transcripts.is_empty() {
            return transcripts;
        }
        let gene = attributes.get("gene_id");
        let transcript = attributes.first_of(&TRANSCRIPT_KEYS);
        let is_placed_by_id = attributes.get("ID").is_some() && attributes.get("transcript_id").is_none();
        if gene.or(transcript).is_some() && !is_placed_by_id {
            return vec![GroupKey::Transcript { gene, transcript }];
        }
    }
    vec![match attributes.get("ID") {
        Some(id) => GroupKey::Id { id, parent: attributes.get("Parent"), label: parents.label(line) },
        None => GroupKey::Alone(index),
    }]
}

/// Groups `lines` by a key, and keeps their order.
fn group_by<'a, Key: Ord>(lines: Vec<&'a Line>, key: impl Fn(&'a Line) -> Key) -> Vec<Vec<&'a Line>> {
    let mut indices = BTreeMap::new();
    let mut groups = Vec::<Vec<_>>::new();
    for line in lines {
        let index = *indices.entry(key(line)).or_insert(groups.len());
        groups.resize_with(groups.len().max(index + 1), Vec::new);
        groups[index].push(line);
    }
    groups
}

fn have_overlap(lines: &[&Line]) -> bool {
    let mut parts: Vec<_> = lines.iter().map(|line| (line.part.start, line.part.end)).collect();
    parts.sort_unstable();
    parts.dedup();
    parts.windows(2).any(|pair| pair[1].0 <= pair[0].1)
}

/// Groups the CDS lines of one transcript by protein. There is usually only one.
fn proteins(lines: Vec<&Line>) -> Vec<Vec<&Line>> {
    if lines.len() == 1 {
        return vec![lines];
    }
    let have_all = |key: &str| lines.iter().all(|line| line.attributes.get(key).is_some());
    let protein_keys: Vec<_> = PROTEIN_KEYS.into_iter().filter(|key| have_all(key)).collect();
    let by_id = group_by(lines.clone(), |line| line.attributes.get("ID"));
    let has_shared_id = by_id.iter().any(|same| same.len() > 1);
    if have_all("ID") && (has_shared_id || have_overlap(&lines)) {
        return by_id;
    }
    let is_trans_spliced =
        lines.iter().any(|line| line.attributes.first_of(&["part", "exception"]).is_some());
    group_by(lines, |line| {
        let protein: Vec<_> = protein_keys.iter().map(|key| line.attributes.get(key)).collect();
        (protein, line.part.reverse && !is_trans_spliced)
    })
}

/// Whether the line says that the gene goes on beyond its 5' end, as NCBI or as Prodigal writes that.
fn is_start_cut(line: &Line) -> bool {
    let (key, prodigal) = if line.part.reverse { ("end_range", "01") } else { ("start_range", "10") };
    line.attributes.get(key).is_some()
        || line.attributes.all("partial").any(|ends| ends == prodigal || ends == "11")
}

fn entry<'a>(mut lines: Vec<&'a Line>, parents: &Parents<'a>) -> Entry {
    let first = lines[0];
    // NCBI numbers the parts of a gene that is spliced out of order.
    let number = |line: &&Line| line.attributes.get("part")?.split('/').next()?.parse::<usize>().ok();
    let is_numbered = lines.iter().all(|line| number(line).is_some());
    if is_numbered {
        lines.sort_by_key(number);
    }
    let lines: Vec<_> =
        group_by(lines, |line| (line.part.start, line.part.end)).iter().map(|same| same[0]).collect();
    let mut qualifiers = first.attributes.clone();
    let later = lines.iter().flat_map(|line| &line.attributes.0).filter(|pair| pair.0 != "ID");
    for pair in
        later.filter(|pair| matches!(pair.0, "transl_except" | "transl_table" | "protein_id" | "product"))
    {
        if !qualifiers.0.contains(pair) {
            qualifiers.0.push(pair.clone());
        }
    }
    Entry {
        record: first.record.clone(),
        kind: first.kind.clone(),
        label: parents.label(first).to_owned(),
        parts: lines.iter().map(|line| (line.part, line.phase)).collect(),
        is_ordered: is_numbered || lines.iter().any(|line| line.part.reverse != first.part.reverse),
        is_start_cut: lines.iter().any(|line| is_start_cut(line)),
        may_be_record: RECORD_KINDS.contains(&&first.kind[..]),
        qualifiers,
    }
}

/// Returns the features, in the order of their first lines.
pub(super) fn table(lines: &[Line]) -> Table {
    let parents = Parents::new(lines);
    let mut indices = BTreeMap::new();
    let mut groups = Vec::<(bool, Vec<&Line>)>::new();
    for (index, line) in lines.iter().enumerate() {
        for key in group_keys(line, index, &parents) {
            let is_transcript = matches!(key, GroupKey::Parent(_) | GroupKey::Transcript { .. });
            let group = *indices.entry((&line.record, &line.kind, key)).or_insert(groups.len());
            if group == groups.len() {
                groups.push((is_transcript, Vec::new()));
            }
            groups[group].1.push(line);
        }
    }
    let features = groups
        .into_iter()
        .flat_map(|(is_transcript, lines)| if is_transcript { proteins(lines) } else { vec![lines] });
    let circular = lines
        .iter()
        .filter(|line| line.attributes.all("Is_circular").any(|v| v.eq_ignore_ascii_case("true")));
    Table {
        entries: features.map(|lines| entry(lines, &parents)).collect(),
        circular: circular.map(|line| line.record.clone()).collect(),
        warnings: Vec::new(),
    }
}
