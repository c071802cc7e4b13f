// The glossary, in which each technical term is defined once. Longer terms are matched before shorter ones.

export interface Entry {
  term: string;
  meaning: string;
}

/** `spelled` is a regular expression for the forms that the term can have in a text. */
const ROWS: [term: string, spelled: string, meaning: string][] = [
  [
    "alignment",
    "align(?:ments?|ed|s)?",
    "Two sequences written one above the other, with gaps added so that matching letters are in the same column.",
  ],
  [
    "arithmetic coding",
    "arithmetic cod(?:ing|er)",
    "A method that writes a whole message as one number. A symbol with probability p costs log₂(1/p) bits, so a likely symbol can cost less than one bit.",
  ],
  ["base", "bases?", "One letter of DNA: A, C, G or T."],
  [
    "bit",
    "bits?",
    "The answer to one yes-or-no question. Two questions are enough to choose one of four letters, so plain DNA takes 2 bits per base.",
  ],
  [
    "bits per base",
    "bits per (?:base|residue)",
    "The compressed size divided by the number of letters. Plain DNA takes 2. A smaller number means that the algorithm found a pattern.",
  ],
  [
    "codeword",
    "codewords?",
    "The group of bits that stands for one item, such as a base, a number or an instruction.",
  ],
  ["codon", "codons?", "Three bases of a gene, which stand for one amino acid."],
  [
    "copy",
    "cop(?:y|ies)",
    "A stretch that is written as an instruction to repeat earlier bases, instead of letter by letter.",
  ],
  [
    "dash notation",
    "dash notation",
    "The sequence with a dash between its phrases. In T-G-T-A-C-GTAC, five bases are spelled out and GTAC is one copy.",
  ],
  [
    "decodes exactly",
    "decodes?(?: exactly)?",
    "The page wrote the compressed bits, read them back, and checked that every base was the same as before.",
  ],
  [
    "distance",
    "distances?",
    "A measure of how little two sequences help to compress each other. It is near 0 if they are almost identical, and near 1 if they are unrelated.",
  ],
  [
    "entropy",
    "entropy",
    "The smallest possible average number of bits per letter. To compute it, add up p × log₂(1/p) over all letters, where p is a letter’s probability.",
  ],
  [
    "FASTA",
    "FASTA",
    "The usual text format for sequences. A line that starts with > gives the name, and the next lines give the letters.",
  ],
  [
    "IUPAC codes",
    "IUPAC codes?",
    "Letters that stand for a choice of bases: R is A or G, Y is C or T, W is A or T, and N is any.",
  ],
  [
    "intron",
    "introns?",
    "A part of a gene that is cut out of the RNA before the protein is made. Bacteria have almost none.",
  ],
  ["GC", "GC", "The percentage of the bases that are G or C. It differs from species to species."],
  [
    "N50",
    "N50",
    "Half of all the bases are in records of this length or longer. A larger N50 means that a draft genome is in fewer, longer pieces.",
  ],
  ["feature", "features?", "A stretch of the sequence that the file gives a name to, such as a gene."],
  [
    "gain",
    "gain curves?|gains?",
    "The number of bits saved, compared with writing 2 bits for each base. The gain curve adds up the savings from left to right.",
  ],
  [
    "lifting",
    "lift(?:ing|ed|s)?",
    "Where the gain curve falls, the code is losing bits. Lifting replaces such a stretch with a rupture if that is cheaper, so the rest of the curve moves up.",
  ],
  [
    "microsatellite",
    "microsatellites?",
    "A tandem repeat of a very short motif. Its length differs from person to person, so it is used in DNA fingerprinting.",
  ],
  [
    "midpoint rooting",
    "midpoint(?: rooting)?",
    "The root of the tree is put halfway between the two leaves that are farthest apart. This assumes that all lineages change at the same rate.",
  ],
  [
    "MJ",
    "MJ",
    "The algorithm of Milosavljevic and Jurka. It finds copies inside one window, and every pointer costs the same number of bits.",
  ],
  ["motif", "motifs?", "A short sequence of bases. In a tandem repeat, it is the unit that is repeated."],
  [
    "mutation",
    "mutations?",
    "A difference between a copy and its source: a letter changed, inserted or deleted. Each costs bits to describe.",
  ],
  [
    "mutual information",
    "mutual information",
    "The information that two sequences share. It is the number of bits that you save on one sequence if you already know the other.",
  ],
  [
    "neighbour joining",
    "neighbour[- ]joining",
    "A method that builds a tree from distances. It joins the closest pair of neighbours, and repeats this until all are joined.",
  ],
  [
    "outgroup",
    "outgroups?",
    "A sequence that is known to have branched off before all the others. The root of the tree is put on its branch.",
  ],
  ["parse", "parses?", "One way to cut a sequence into phrases. It decides where the dashes go."],
  [
    "phrase",
    "phrases?",
    "A piece of the sequence that is coded in one step. It can be a single base, a copy or a whole repeat.",
  ],
  [
    "pointer",
    "pointers?",
    "The code for a copy. It says where the earlier stretch starts, and how long it is.",
  ],
  [
    "protein-level copy",
    "protein-level cop(?:y|ies)",
    "A stretch that codes for a protein similar to an earlier one, although its bases are different.",
  ],
  [
    "reading frame",
    "reading[- ]frames?",
    "One way to divide DNA into codons. There are three on each strand, so there are six in all.",
  ],
  [
    "reference",
    "references?",
    "A second sequence that the decoder already has. The algorithm can copy from it without having to store it.",
  ],
  [
    "repeat",
    "repeats?",
    "A stretch that occurs more than once, exactly or with small changes. Its later copies can be written in fewer bits.",
  ],
  [
    "reverse complement",
    "reverse[- ]complement|other strand|inverted repeat",
    "The same DNA, read along its other strand. The order is reversed, A is swapped with T, and C is swapped with G.",
  ],
  [
    "rupture",
    "ruptures?",
    "A stretch where the algorithm stops using its code and writes plain bases, at 2 bits each. Marking the rupture costs a few extra bits.",
  ],
  [
    "shuffle",
    "shuffled?",
    "The same letters in a random order. If a shuffle still compresses, the saving comes from how common each letter is, and not from their order.",
  ],
  [
    "significant",
    "significant",
    "A stretch is significant if it saves so many bits that chance is an unlikely cause. Each extra bit halves the probability of a chance result.",
  ],
  ["stream", "stream", "The compressed bits, as they are written to a file."],
  [
    "tandem repeat",
    "tandem repeats?",
    "A motif that is repeated several times in a row, as in CAGCAGCAG. The copies may have a few mutations.",
  ],
  ["threshold", "threshold", "The number of bits that something must save before it is reported."],
  [
    "TurboOptLift",
    "TurboOptLift",
    "The algorithm of Delgrange and Rivals that finds the best places for ruptures. It needs only one pass along the gain curve.",
  ],
  ["window", "windows?", "A stretch of fixed length that is compressed separately from the rest."],
];

export const GLOSSARY = ROWS.map(([term, spelled, meaning]) => ({ term, spelled, meaning }));

const LONGEST_FIRST = GLOSSARY.toSorted((a, b) => b.term.length - a.term.length);
const ANY_TERM = new RegExp(
  `\\b(?:${LONGEST_FIRST.map(({ spelled }) => `(${spelled})`).join("|")})\\b`,
  "gi",
);

/** Splits `text` into pieces. The first mention of each term becomes a piece that carries its entry. */
export function glossed(text: string): [text: string, entry?: Entry][] {
  const pieces = [] as [string, Entry?][];
  const seen = new Set<Entry>();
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
