// Inputs, and the results that release 2 gives for them in the npm package and in `bpb --json` alike.
// They are matched as subsets, so a later release may add fields. The inputs are made so that each
// answer is plainly right, and a correction of an analysis should leave it as it is.

import { expect } from "vitest";

const between = (least, most) => expect.toSatisfy((value) => value >= least && value <= most);

/** The second header is glued to a line of bases, which is mended with a warning. */
export const GLUED = ">a\nGATTACA>b second one\nCATNN\n";
export const CAG = `>htt\nTTGACCTAAT${"CAG".repeat(12)}TTACGGATCC`;

export const GLUED_CONTENTS = {
  format: "FASTA",
  alphabet: "dna",
  warnings: expect.arrayContaining([expect.any(String)]),
  set_aside: expect.arrayContaining([expect.stringContaining("2")]),
  records: [
    { name: "a", description: "", length: 7, bases: 7, features: [] },
    { name: "b", description: "second one", length: 5, bases: 3, features: [] },
  ],
};

export const TABLE_CONTENTS = { format: "table", records: [{ name: "forward" }, { name: "reverse" }] };

export const GFF_FEATURE = { kind: "gene", label: "abcD", parts: [{ start: 51, end: 200, strand: "-" }] };
export const GTF_FEATURE = { kind: "exon", label: "efgH", parts: [{ start: 301, end: 400, strand: "+" }] };
export const BED_FEATURE = { kind: "region", label: "ijkL", parts: [{ start: 601, end: 700, strand: "+" }] };

/** In copies.fa the third record is the reverse complement of the first. */
export const TURNED_COPY = {
  record: "turned",
  start: 1,
  end: 300,
  source_record: "first",
  source_start: 1,
  source_end: 300,
  strand: "-",
  identity: 1,
  gain: between(550, 600),
  family: 1,
};

/** These are the positions that the record of lambda itself gives for the gene E. */
export const CAPSID_GENE = {
  record: "NC_001416.1",
  start: 6135,
  end: 7160,
  strand: "+",
  gain: between(1, 2052),
  partial: false,
};

export const CAG_REPEAT = { start: 11, end: 46, period: 3, longest_pure: 12, fitted_gain: between(40, 72) };

/** This is all that differs between after.gb and before.gb. */
export const SUBSTITUTION = {
  record: "after",
  start: 101,
  end: 101,
  kind: "substitution",
  length: 1,
  from: "C",
  to: "T",
  reference_record: "before",
  reference_start: 101,
  reference_end: 101,
  strand: "+",
  copy_of: null,
  features: [{ kind: "gene", label: "newA" }],
  reference_features: [{ kind: "gene", label: "oldA" }],
};

/** These changes made strain.fa from genome.fa. The bases beside each leave it only one place. */
export const STRAIN_DIFFERENCES = [
  { kind: "substitution", start: 101, from: "C", to: "T" },
  { kind: "insertion", start: 301, end: 303, length: 3, to: "GTC", reference_start: 300 },
  { kind: "deletion", start: 503, length: 4, from: "CTGC", reference_start: 501, reference_end: 504 },
  { kind: "new", start: 700, end: 819, length: 120, to: null },
  { kind: "insertion", start: 1570, length: 150, copy_of: { record: "genome", start: 1301, end: 1450 } },
  { kind: "lost", record: "genome", start: 901, end: 1100, length: 200, from: null },
];

export const BY_FILE = { names: ["genome", "copies"], bases: [1850, 800] };

export const CLOSER_TO_THE_PAPER = { published: { closer_with: ["edits", "plain"] } };

/** The parameters that were new, each with its algorithm and the options that it had. */
export const NEW_PARAMS = [
  ["mix", "recipe", ["1", "2"]],
  ["dnacompress", "edits", ["adaptive", "plain"]],
  ["gencompress", "edits", ["adaptive", "plain"]],
  ["ctw-lz", "edits", ["adaptive", "plain"]],
];
