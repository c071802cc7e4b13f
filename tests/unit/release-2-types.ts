// Every type and field that was new in release 2 of the npm package. It is compiled, never run.

import type {
  Annotating,
  Contents,
  Difference,
  EngineError,
  ErrorKind,
  Gene,
  Input,
  Matrix,
  Predicting,
  Predictor,
  RepeatPair,
} from "bitsperbase";
import { analyze, curve, differences, genes, matrix, records, repeats, tandem } from "bitsperbase";

declare const input: Input;
const part = { record: "#1", region: "1-4" };
const watching = { onProgress: (stage: string, fraction: number) => [stage, fraction] };

type Stretch = { record: string; start: number; end: number };
type Named = { kind: string; label: string };

const oneFile: Annotating = { annotations: input };
const severalFiles: Annotating = { annotations: [input, input] };
records(input);
records(input, oneFile);
const contents: Contents = records(input, { ...part, ...severalFiles });
contents satisfies Record<"format" | "alphabet", string> & Record<"warnings" | "set_aside", string[]>;
contents.records satisfies (Record<"name" | "description", string> & Record<"length" | "bases", number>)[];
contents.records[0].features satisfies (Named & {
  parts: { start: number; end: number; strand: "+" | "-" }[];
})[];
"table" satisfies Contents["format"];

repeats(input);
const pairs: RepeatPair[] = repeats(input, { ...part, ...watching });
pairs satisfies (Stretch &
  Record<"source_record" | "strand", string> &
  Record<"source_start" | "source_end" | "identity" | "gain" | "family", number>)[];

genes(input);
const predicted: Gene[] = genes(input, { ...part, ...watching });
predicted satisfies (Stretch & { strand: string; gain: number; partial: boolean })[];

const changes: Difference[] = differences(input, { ...part, ...watching, reference: input });
changes satisfies (Stretch &
  Record<"from" | "to" | "reference_record", string | null> &
  Record<"reference_start" | "reference_end", number | null> &
  Record<"features" | "reference_features", Named[]> & {
    kind: string;
    length: number;
    strand: "+" | "-";
    copy_of: Stretch | null;
  })[];
// A later release may add kinds, so these lists need not be complete.
["substitution", "insertion", "deletion", "new", "lost"] satisfies Difference["kind"][];
["input", "usage", "too-large", "reference", "archive", "damaged"] satisfies ErrorKind[];
["Refusal", "TooLarge"] satisfies EngineError["name"][];

declare const error: EngineError;
error satisfies Error & { kind: ErrorKind };

tandem(input) satisfies Record<"period" | "longest_pure" | "fitted_gain", number>[];
analyze(input).published?.closer_with satisfies [string, string] | undefined;
matrix({ one: input, other: input }, { ...watching, algorithm: "mix", outgroup: "one" }) satisfies Matrix;

const fixed: Predictor = { predict: () => new Float64Array(4) };
const learning: Predictor = {
  predict: (past: number[]) => [past.length, 1, 1, 1],
  learn: (base: number, past: number[]) => void [base, past],
};
const predicting: Predicting = { predictor: () => learning };
analyze(input, { ...part, ...watching, ...predicting, dash: true });
curve(input, { predictor: () => fixed });
