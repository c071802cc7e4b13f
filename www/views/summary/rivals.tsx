// Says which of the papers' methods a custom model beats.

import type { Row } from "../../results/comparison";
import { count, decimal } from "../../ui/format";

/** These families are not from the papers. They are general-purpose compressors, and our `mix`. */
const OTHER_FAMILIES = ["General purpose", "Context mixing"];

const isNotOfThePapers = (row: Row) => OTHER_FAMILIES.includes(row.algorithm.family);

const namesOf = (rows: Row[]) =>
  new Intl.ListFormat("en-GB").format(rows.map(({ algorithm }) => algorithm.name));

function beaten(bits: number, rivals: Row[]): string {
  const isBeaten = (row: Row) => bits < (row.result?.report.model_bits ?? 0);
  const under = rivals.filter(isBeaten);
  const over = rivals.filter((row) => !isBeaten(row));
  if (over.length === 0) return rivals.length === 1 ? namesOf(rivals) : "them all";
  if (under.length === 0) return "none";
  return under.length <= over.length ? namesOf(under) : `all but ${namesOf(over)}`;
}

export function Rivals({ rows }: { rows: Row[] }) {
  const { result, played } = rows.find((row) => row.played) ?? {};
  const rivals = rows.filter((row) => row.result?.decodes && !row.played && !isNotOfThePapers(row));
  if (!result || !played || rivals.length === 0) return null;
  const { model_bits, bases, bits_per_base } = result.report;
  const alone = beaten(model_bits, rivals);
  const withSource = beaten(model_bits + played.sourceBits, rivals);
  return (
    <p data-testid="rivals">
      <b>Your own model</b> takes {decimal(bits_per_base, 4)}. Of the papers’ methods here (
      {count(rivals.length)}), it beats {alone}. With its own {count(played.sourceBits)} bits added, it takes{" "}
      {decimal((model_bits + played.sourceBits) / bases, 4)} and beats{" "}
      {withSource === alone ? "the same" : withSource}.
    </p>
  );
}
