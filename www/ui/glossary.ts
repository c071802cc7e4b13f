// Every term of art, defined once. A text is searched for the longest spelling first.

export interface Entry {
  term: string;
  meaning: string;
}

/** `spelled` is how a term may stand in a text, as a regular expression. */
const ROWS: [term: string, spelled: string, meaning: string][] = [
  [
    "alignment",
    "align(?:ments?|ed|s)?",
    "Two sequences written one over the other, with gaps, so that their matching letters line up.",
  ],
  [
    "arithmetic coding",
    "arithmetic cod(?:ing|er)",
    "Writes a whole message as one number. A symbol of probability p costs log₂(1/p) bits, so a likely one costs a fraction of a bit.",
  ],
  ["base", "bases?", "One letter of DNA: A, C, G or T."],
  [
    "bit",
    "bits?",
    "The answer to one yes-or-no question. Two questions pick one of four letters, so plain DNA takes 2 bits per base.",
  ],
  [
    "bits per base",
    "bits per (?:base|residue)",
    "The compressed size divided by the number of letters. Plain DNA takes 2. Anything less means that a pattern was found.",
  ],
  ["codeword", "codewords?", "The bits that stand for one thing: a base, a number or an instruction."],
  ["codon", "codons?", "Three bases of a gene, which stand for one amino acid."],
  [
    "copy",
    "cop(?:y|ies)",
    "A stretch that is not spelled out, but given as “the same as there, for this long”.",
  ],
  [
    "dash notation",
    "dash notation",
    "The sequence with a dash between its phrases. In T-G-T-A-C-GTAC, five bases are spelled out and GTAC is one copy.",
  ],
  [
    "decodes exactly",
    "decodes?(?: exactly)?",
    "The compressed bits were really written, read back and compared, and every base came back.",
  ],
  [
    "distance",
    "distances?",
    "The bits that two sequences take when each helps the other, over the bits that they take alone. Near 0 for twins, near 1 for strangers.",
  ],
  [
    "entropy",
    "entropy",
    "The least average number of bits that a source’s letters can take: the sum, over its letters, of p × log₂(1/p).",
  ],
  [
    "FASTA",
    "FASTA",
    "The usual text form of a sequence: a line that starts with > and names it, and then its letters.",
  ],
  [
    "IUPAC codes",
    "IUPAC codes?",
    "Letters that stand for a choice of bases: R is A or G, Y is C or T, W is A or T, and N is any.",
  ],
  [
    "intron",
    "introns?",
    "A stretch inside a gene that is cut out before the gene is read. Bacteria have almost none.",
  ],
  ["GC", "GC", "The share of the bases that are G or C. Each species has its own."],
  [
    "N50",
    "N50",
    "Half of the sequence lies in records of this length or longer. The larger it is, the less broken a draft genome is.",
  ],
  ["feature", "features?", "A stretch that the file itself names, such as a gene."],
  [
    "gain",
    "gain curves?|gains?",
    "The bits saved against writing 2 for each base. The gain curve adds them up from left to right.",
  ],
  [
    "lifting",
    "lift(?:ing|ed|s)?",
    "Replacing each stretch where the gain curve falls by a rupture, wherever that is cheaper. The rest of the curve then stands higher.",
  ],
  [
    "microsatellite",
    "microsatellites?",
    "A tandem repeat of a very short motif. Its length varies between people, which DNA fingerprinting uses.",
  ],
  [
    "midpoint rooting",
    "midpoint(?: rooting)?",
    "Puts the root halfway between the two farthest leaves. That assumes that all lineages change at the same rate.",
  ],
  [
    "MJ",
    "MJ",
    "Milosavljevic and Jurka’s algorithm. It copies within a window, and every pointer has the same price.",
  ],
  ["motif", "motifs?", "The short word that a tandem repeat says again and again."],
  [
    "mutation",
    "mutations?",
    "A difference between a copy and its source: a letter changed, inserted or deleted. Each costs bits to describe.",
  ],
  [
    "mutual information",
    "mutual information",
    "What two sequences share: the bits that one takes alone, less the bits that it takes when the other is known.",
  ],
  [
    "neighbour joining",
    "neighbour[- ]joining",
    "Builds a tree from distances, by joining the closest pair of neighbours again and again.",
  ],
  [
    "outgroup",
    "outgroups?",
    "A sequence known to have branched off before all the others. The root goes on its branch.",
  ],
  ["parse", "parses?", "One way of cutting a sequence into phrases: a choice of where the dashes go."],
  ["phrase", "phrases?", "A piece that is coded as one: a single base, a copy or a whole repeat."],
  ["pointer", "pointers?", "The code for a copy: where the earlier stretch starts, and how long it is."],
  [
    "protein-level copy",
    "protein-level cop(?:y|ies)",
    "A stretch whose bases differ from an earlier one’s, but which codes for a similar protein.",
  ],
  [
    "reading frame",
    "reading[- ]frames?",
    "Where the codons of a gene start. There are three ways on each strand, so six in all.",
  ],
  [
    "reference",
    "references?",
    "A second sequence that both sender and receiver already have, so it can be copied from without being sent.",
  ],
  [
    "repeat",
    "repeats?",
    "A stretch that occurs more than once, exactly or nearly. The second time it can be described for less.",
  ],
  [
    "reverse complement",
    "reverse[- ]complement|other strand|inverted repeat",
    "The same DNA read along its other strand: backwards, with A and T swapped, and C and G.",
  ],
  [
    "rupture",
    "ruptures?",
    "A stretch where the algorithm gives up its idea and writes plain bases, at 2 bits each. Saying so costs a few bits more.",
  ],
  [
    "shuffle",
    "shuffled?",
    "The same letters in a random order. A saving that survives it comes from the letters’ counts, not from their order.",
  ],
  [
    "significant",
    "significant",
    "Compressed by so many bits that chance is no good explanation. Each bit saved halves the odds.",
  ],
  ["stream", "stream", "The compressed bits, as they are written to a file."],
  [
    "tandem repeat",
    "tandem repeats?",
    "One short word repeated back to back, as in CAGCAGCAG, perhaps with a few mutations.",
  ],
  ["threshold", "threshold", "The least saving, in bits, for which something is reported."],
  [
    "TurboOptLift",
    "TurboOptLift",
    "Delgrange and Rivals’s algorithm that finds the best places for ruptures, in one pass along the gain curve.",
  ],
  ["window", "windows?", "A stretch of fixed length that is compressed on its own."],
];

export const GLOSSARY = ROWS.map(([term, spelled, meaning]) => ({ term, spelled, meaning }));

const LONGEST_FIRST = GLOSSARY.toSorted((a, b) => b.term.length - a.term.length);
const ANY_TERM = new RegExp(
  `\\b(?:${LONGEST_FIRST.map(({ spelled }) => `(${spelled})`).join("|")})\\b`,
  "gi",
);

/** `text` in pieces, of which the first mention of each term has its entry. */
export function glossed(text: string): [text: string, entry?: Entry][] {
  const [pieces, seen] = [[] as [string, Entry?][], new Set<Entry>()];
  let done = 0;
  for (const match of text.matchAll(ANY_TERM)) {
    const entry = LONGEST_FIRST[match.slice(1).findIndex(Boolean)];
    if (!entry || seen.has(entry)) continue;
    seen.add(entry);
    pieces.push([text.slice(done, match.index)], [match[0], entry]);
    done = match.index + match[0].length;
  }
  return [...pieces, [text.slice(done)]];
}
