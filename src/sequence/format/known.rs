//! Recognises formats that we do not read, so that the error can name the format and say how to convert it.

use crate::sequence::letters::{is_nucleotide, is_plainly_sequence};
use crate::sequence::outline::RecordOutline;
use crate::sequence::text::{Line, contains, is_comment, is_number};
use crate::{Error, Result};

const SEQRET: &str = "Convert it to FASTA, as with EMBOSS: seqret IN OUT.fa";
const SAMTOOLS: &str = "Convert it to FASTA: samtools fasta IN > OUT.fa";
const PLAIN_TEXT: &str = "Save it as plain text or CSV, or copy the sequence and paste it.";
const GIVE_SEQUENCE: &str = "Give FASTA, GenBank, EMBL or FASTQ as plain text.";
const ANNOTATIONS: &str = "It has no sequence: give the FASTA or GenBank file that it describes.";
const UNPACK: &str = "Unpack it, and give the sequence file in it.";
const UNTAR: &str = "Unpack it with tar -xf, and give the sequence file in it.";

/// Each row has the offset of a signature, the signature, the name of the format, and advice.
const OTHER_FILES: &[(usize, &[u8], &str, &str)] = &[
    (0, b"%PDF-", "a PDF document", "Copy the sequence out of it, and paste that."),
    (0, b"\xd0\xcf\x11\xe0", "a Word or Excel document", PLAIN_TEXT),
    (
        0,
        b"{\\rtf",
        "rich text (RTF)",
        "In TextEdit, choose Format > Make Plain Text; in Word, save it as plain text.",
    ),
    (0, b"\x89PNG", "a PNG image", GIVE_SEQUENCE),
    (0, b"\xff\xd8\xff", "a JPEG image", GIVE_SEQUENCE),
    (0, b"\x89BP", "a .bpb archive", "Restore its file first: drop it on the page, or use bpb decompress."),
    (0, b"BAM\x01", "a BAM file", SAMTOOLS),
    (0, b"CRAM\x03", "a CRAM file", SAMTOOLS),
    (0, b"ABIF", "a sequencer's trace file", "Export its base calls as FASTA or FASTQ."),
    (
        0,
        b"\t\0\0\0\x0eSnapGene",
        "a SnapGene file",
        "In SnapGene, export it as GenBank, which keeps its features.",
    ),
    (257, b"ustar\0", "a tar archive", UNTAR),
    (257, b"ustar  \0", "a tar archive", UNTAR),
    (0, b"7z\xbc\xaf", "a 7-Zip archive", UNPACK),
    (0, b"Rar!\x1a", "a RAR archive", UNPACK),
];

const BLAST: &str = "Download the hits from BLAST as FASTA, or get them with blastdbcmd.";

fn refusal(what: &str, remedy: &str) -> Error {
    Error::Input(format!("This is {what}, which is not read as a sequence. {remedy}"))
}

pub(crate) fn refuse_other_files(file: &[u8]) -> Result<()> {
    let is_signed = |at: usize, signature| file.get(at..).is_some_and(|rest| rest.starts_with(signature));
    match OTHER_FILES.iter().find(|&&(at, signature, ..)| is_signed(at, signature)) {
        Some((.., what, remedy)) => Err(refusal(what, remedy)),
        None => Ok(()),
    }
}

/// Refuses text formats that we do not read. `start` holds the first lines that are not blank.
pub(super) fn refuse_other_texts(text: &[u8], start: &[Line]) -> Result<()> {
    let Some(first) = start.first() else { return Ok(()) };
    if let Some(line) = blast_line(start) {
        let cause = format!("this is a line of BLAST output, which is not read as a sequence. {BLAST}");
        return Err(RecordOutline::default().error(text, line.start, cause));
    }
    let fields = first_fields(start);
    let opens_with = |words: &[&str]| {
        words.iter().any(|word| {
            first
                .content
                .get(..word.len())
                .is_some_and(|start_of_line| start_of_line.eq_ignore_ascii_case(word.as_bytes()))
        })
    };
    let has_gcg_line = |word: &str| {
        let mut above_header =
            start.iter().map(|line| line.content).take_while(|line| !line.starts_with(b">"));
        above_header.any(|line| line.ends_with(b"..") && contains(line, word))
    };
    // Each row has a test, the name of the format, and advice.
    let other_texts = [
        (
            opens_with(&["CLUSTAL", "MUSCLE (", "PROBCONS ", "MSAPROBS ", "Kalign "]),
            "a Clustal alignment",
            SEQRET,
        ),
        (opens_with(&["#NEXUS"]), "a NEXUS file", SEQRET),
        (opens_with(&["# STOCKHOLM"]), "a Stockholm alignment", SEQRET),
        (opens_with(&["#MEGA"]), "a MEGA alignment", "In MEGA, export it as FASTA."),
        (
            is_maf(start),
            "a MAF alignment",
            "Convert it to FASTA, as with PHAST: msa_view IN --out-format FASTA",
        ),
        (opens_with(&["##fileformat=VCF"]), "a VCF file of variants", ANNOTATIONS),
        (has_gcg_line("MSF:"), "an MSF alignment", SEQRET),
        (has_gcg_line("Check:"), "a GCG file", SEQRET),
        (is_pir(text, start), "a PIR (NBRF) file", SEQRET),
        (is_phylip(start), "a PHYLIP alignment", SEQRET),
        (opens_with(&["@HD\t", "@SQ\t", "@RG\t", "@PG\t"]), "a SAM file", SAMTOOLS),
        (is_sam(&fields), "a SAM file", SAMTOOLS),
        (is_blast_table(&fields), "BLAST output", BLAST),
        (
            is_colour_space(start),
            "SOLiD colour space",
            "Its digits are not bases. Map the reads, and export them as FASTA.",
        ),
        (is_gff(text, start), "a GFF or GTF file of annotations", ANNOTATIONS),
        (is_bed(&fields), "a BED file of annotations", ANNOTATIONS),
        (
            opens_with(&["<!doctype html", "<html"]),
            "a web page",
            "Download the file that it shows, or copy the sequence.",
        ),
        (opens_with(&["<?xml"]), "an XML file", GIVE_SEQUENCE),
    ];
    let found = other_texts.into_iter().find(|&(is_one, ..)| is_one);
    found.map_or(Ok(()), |(_, what, remedy)| Err(refusal(what, remedy)))
}

fn fields_of(line: &[u8]) -> Vec<&[u8]> {
    /// No format that is recognised by its fields needs more than this many.
    const MOST_FIELDS: usize = 16;
    let separator = if line.contains(&b'\t') { b'\t' } else { b' ' };
    line.split(|&byte| byte == separator).filter(|field| !field.is_empty()).take(MOST_FIELDS).collect()
}

fn first_fields<'a>(start: &[Line<'a>]) -> Vec<&'a [u8]> {
    let is_preamble =
        |line: &[u8]| is_comment(line) || line.starts_with(b"track ") || line.starts_with(b"browser ");
    let first = start.iter().map(|line| line.content).find(|line| !is_preamble(line));
    first.filter(|line| !matches!(line[0], b'>' | b'@')).map(fields_of).unwrap_or_default()
}

fn are_numbers(fields: &[&[u8]], columns: &[usize]) -> bool {
    columns.iter().all(|&column| fields.get(column).is_some_and(|field| is_number(field)))
}

/// SAM has eleven columns. FLAG, POS, MAPQ and PNEXT are numbers, and CIGAR is not.
fn is_sam(fields: &[&[u8]]) -> bool {
    fields.len() >= 11 && are_numbers(fields, &[1, 3, 4, 7]) && !is_number(fields[5])
}

/// A BLAST table has twelve columns. The length, mismatches, gaps and four ends are whole numbers.
fn is_blast_table(fields: &[&[u8]]) -> bool {
    fields.len() >= 12 && are_numbers(fields, &[3, 4, 5, 6, 7, 8, 9])
}

/// A table of sequences may also have start and end columns, so BED must have no sequence.
fn is_bed(fields: &[&[u8]]) -> bool {
    are_numbers(fields, &[1, 2]) && !fields.iter().any(|field| is_plainly_sequence(field))
}

/// A GFF file that ends with its sequences does not count, because it is read as FASTA.
fn is_gff(text: &[u8], start: &[Line]) -> bool {
    let fields = first_fields(start);
    let has_feature =
        fields.len() >= 8 && are_numbers(&fields, &[3, 4]) && matches!(fields[6], b"+" | b"-" | b"." | b"?");
    (has_feature || start[0].content.starts_with(b"##gff-version")) && !contains(text, "\n>")
}

fn is_maf(start: &[Line]) -> bool {
    let opens_block = |pair: &[Line]| {
        (pair[0].content == b"a" || pair[0].content.starts_with(b"a score="))
            && pair[1].content.starts_with(b"s ")
    };
    start[0].content.starts_with(b"##maf") || start.windows(2).any(opens_block)
}

fn is_pir(text: &[u8], start: &[Line]) -> bool {
    let kinds: [&[u8]; 10] = [b"P1;", b"F1;", b"DL;", b"DC;", b"RL;", b"RC;", b"N1;", b"N3;", b"D1;", b"XX;"];
    let header = start[0].content.strip_prefix(b">").unwrap_or_default();
    kinds.iter().any(|kind| header.starts_with(kind)) && text.contains(&b'*')
}

/// PHYLIP starts with the numbers of rows and columns. A ruler above a bare sequence, such as `10 20`, looks
/// similar.
fn is_phylip(start: &[Line]) -> bool {
    let fields = fields_of(start[0].content);
    let is_ruler = fields.len() == 2 && matches!((fields[0], fields[1]), (b"10", b"20"));
    let has_name =
        start.get(1).is_some_and(|line| !line.content.iter().all(|&b| b == b' ' || is_nucleotide(b)));
    are_numbers(&fields, &[0, 1])
        && fields[2..].iter().all(|option| option.len() == 1 && !is_number(option))
        && start.len() > 1
        && (has_name || !is_ruler)
}

fn blast_line<'a>(start: &'a [Line]) -> Option<&'a Line<'a>> {
    let signs: [&[u8]; 8] =
        [b"Sbjct ", b"Sbjct:", b"Query  ", b"Query=", b"BLASTN ", b"BLASTP ", b"# BLAST", b"<BlastOutput"];
    let is_fasta_with_remarks =
        start.iter().find(|line| !is_comment(line.content)).is_some_and(|line| line.content[0] == b'>');
    start.iter().find(|line| {
        signs.iter().any(|sign| line.content.starts_with(sign))
            && !(is_fasta_with_remarks && is_comment(line.content))
    })
}

/// Colour space has one primer base, and then a digit for each step from one base to the next.
fn is_colour_space(start: &[Line]) -> bool {
    const FEWEST_COLOURS: usize = 8;
    let first = start.iter().map(|line| line.content).find(|line| !b">@#;".contains(&line[0]));
    let Some([b'A' | b'C' | b'G' | b'T', colours @ ..]) = first else { return false };
    colours.len() >= FEWEST_COLOURS
        && colours.iter().all(|colour| b"0123.".contains(colour))
        && colours.iter().any(u8::is_ascii_digit)
}
