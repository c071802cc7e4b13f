import type { MatrixCell } from "../client";
import { joinedFiles } from "../joined";
import type { Choice, MatrixColumn } from "../types";
import * as wasm from "../wasm/bitsperbase";

import { blobOf } from "./bytes";
import { hold, need } from "./held";
import { progress } from "./progress";

export const studies = {
  /** With `byFile`, each of the files that were joined into the sequence is one leaf of the tree. */
  study(choice: Choice, byFile = false) {
    const ofFiles = () => {
      const files = joinedFiles(need("sequence").fasta(""));
      const read = Array.from(files.values(), (file) => new wasm.SequenceFile(file));
      return wasm.Relating.byFile([...files.keys()], read, choice);
    };
    const study = hold("study", byFile ? ofFiles : () => new wasm.Relating(need("sequence"), choice));
    return { names: study.names(), seconds: study.seconds() };
  },
  column: (column: number) =>
    need("study").column(column, progress, (row, rate) =>
      self.postMessage({ cell: { row, column, rate } satisfies MatrixCell }),
    ),
  relate: (columns: MatrixColumn[], outgroup?: string) => need("study").finish(columns, outgroup),
};

export const differences = {
  findDifferences(name: string, referenceName: string) {
    const found = hold(
      "differences",
      () => new wasm.Differences(need("sequence"), need("reference"), progress),
    );
    return {
      list: found.list(),
      figures: found.summary(),
      sentence: found.sentence(name, referenceName),
      rowsOutsideVcf: found.rowsOutsideVcf(),
    };
  },
  pairPlot: () => need("differences").plot(),
  aligned: (index: number, reach: number) => need("differences").aligned(index, reach),
  exportVcf: () => blobOf(need("differences").vcf()),
  exportPaf: () => blobOf(need("differences").paf()),
  exportDifferences: (indices: Uint32Array, asBed: boolean) => need("differences").export(indices, asBed),
};
