// The example sequences of the page. Their credits come from examples/SOURCES.tsv.

import sources from "../../examples/SOURCES.tsv?raw";

const addresses = import.meta.glob<string>("../../examples/*.{fa,gff3}", {
  query: "?url",
  import: "default",
  eager: true,
});

const DESCRIPTIONS: [id: string, title: string, about: string][] = [
  ["tpa-window", "TPA window", "128 bases of a human gene: figure 2 of Powell et al."],
  ["microsatellite", "Microsatellite", "1 kb of human DNA around a CTAT repeat."],
  ["hhv7-telomere", "Virus telomere", "The telomere-like repeat of human herpesvirus 7."],
  ["alu", "Alu family", "17 copies of the commonest repeat in the human genome."],
  ["16s", "16S genes", "The same ribosomal gene in five bacteria."],
  ["lambda", "Phage lambda", "A whole virus, with hardly a repeat in it."],
  ["beta-globin", "Beta globin", "A human gene cluster that grew by duplication."],
  ["mitochondria", "Mitochondria", "The mitochondrial genomes of five vertebrates."],
  ["chloroplast", "Chloroplast", "The Arabidopsis chloroplast, with its 26 kb inverted repeat."],
];

/** Each example opens with the algorithm that shows its main feature best. */
const ALGORITHMS: Record<string, string> = {
  "tpa-window": "mj-optimal",
  microsatellite: "star",
  "hhv7-telomere": "star",
  alu: "dnacompress",
  "16s": "dnacompress",
  lambda: "mix",
  "beta-globin": "dnacompress",
  mitochondria: "mix",
  chloroplast: "biocompress2",
};

/** The tree of an example is rooted on this record, unless the user chooses another. */
const OUTGROUPS: Partial<Record<string, string>> = { mitochondria: "fugu" };

const credits = new Map(sources.split("\n").map((line) => [line.split("\t")[0], line.split("\t")[2]]));

export const EXAMPLES = DESCRIPTIONS.map(([id, title, about]) => ({
  id,
  title,
  about,
  algorithm: ALGORITHMS[id],
  outgroup: OUTGROUPS[id],
  credit: [credits.get(`${id}.fa`), credits.get(`${id}.gff3`)].filter(Boolean).join("; "),
  address: addresses[`../../examples/${id}.fa`] ?? "",
  genes: addresses[`../../examples/${id}.gff3`],
}));
