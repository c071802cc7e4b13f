// Writes docs/reproduction.md's table: every row of published.tsv, with our figure beside it.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { output, root, run, stop } from "./lib/shell.mjs";
import { markdown, writeSection } from "./lib/tables.mjs";

const NOTABLE = 0.02;

const folder = process.env.BPB_DATA ?? stop("Set BPB_DATA to the benchmark data. See docs/data.md.");
const page = readFileSync(join(root, "docs/reproduction.md"), "utf8");
run("cargo", ["build", "--release", "--locked"]);

function analyze(file = "", algorithm = "", param = "") {
  const args = ["analyze", file, "-a", algorithm, ...(param ? ["-p", param] : []), "--json"];
  return JSON.parse(output("target/release/bpb", args) ?? stop(`bpb ${args.join(" ")} failed.`));
}

const published = readFileSync(join(folder, "published.tsv"), "utf8").trim().split("\n").slice(1);
const rows = published.map((line) => {
  const [name = "", algorithm = "", param = "", figure = "", paper = ""] = line.split("\t");
  const file = join(folder, name.includes("_") ? "genomes" : "classic", `${name}.fa`);
  const report = analyze(file, algorithm, param);
  const closer = report.published?.closer_with?.join("=");
  return {
    name,
    algorithm,
    method: `${algorithm} ${param}`.trim(),
    paper,
    theirs: Number(figure),
    ours: Number(report.bits_per_base),
    closer,
    closerOurs: closer ? Number(analyze(file, algorithm, closer).bits_per_base) : Number.NaN,
  };
});

const signed = (difference = 0) => `${difference < 0 ? "−" : "+"}${Math.abs(difference).toFixed(4)}`;

/** @param {{ name: string, algorithm: string, theirs: number, ours: number, closerOurs: number }} row */
function cells({ name, algorithm, theirs, ours, closerOurs }) {
  const difference = ours - theirs;
  const isNotable = Math.abs(difference) > NOTABLE;
  if (isNotable && !page.includes(`\n### Why ${algorithm} differs`)) {
    stop(
      `${algorithm} differs by ${difference.toFixed(4)} on ${name}. Add "### Why ${algorithm} differs" to the page.`,
    );
  }
  return [
    name,
    theirs.toFixed(4),
    ours.toFixed(4),
    isNotable ? `[${signed(difference)}](#why-${algorithm}-differs)` : signed(difference),
    ...(Number.isNaN(closerOurs) ? [] : [closerOurs.toFixed(4), signed(closerOurs - theirs)]),
  ];
}

const tables = [...new Set(rows.map(({ method }) => method))].map((method) => {
  const ofMethod = rows.filter((row) => row.method === method);
  const classic = ofMethod.filter(({ name }) => name !== "YSCCHRIII" && !name.includes("_"));
  const mean = (/** @type {"ours" | "theirs" | "closerOurs"} */ key) =>
    classic.reduce((sum, row) => sum + row[key], 0) / classic.length;
  const means = {
    name: "**Classic 11, mean**",
    algorithm: ofMethod[0]?.algorithm ?? "",
    theirs: mean("theirs"),
    ours: mean("ours"),
    closerOurs: mean("closerOurs"),
  };
  const closer = ofMethod[0]?.closer ? [`\`${ofMethod[0].closer}\``, "Difference"] : [];
  const table = markdown([
    ["Sequence", "Paper", "Ours", "Difference", ...closer],
    ...[...ofMethod, means].map(cells),
  ]);
  return `### \`${method}\`, against ${ofMethod[0]?.paper}\n\n${table}`;
});
writeSection("reproduction.md", "tables", tables.join("\n\n"));
console.log(`Wrote ${rows.length} rows to docs/reproduction.md.`);
