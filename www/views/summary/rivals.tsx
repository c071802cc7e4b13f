// Which of the papers' methods a model of one's own beats.

import type { Row } from "../../results/comparison";
import { count, decimal } from "../../ui/format";

/** These are for files of any kind, or our own. */
const OTHER_FAMILIES = ["General purpose", "Context mixing"];

const isNotOfThePapers = (row: Row) => OTHER_FAMILIES.includes(row.algorithm.family);

const namesOf = (rows: Row[]) =>
  new Intl.ListFormat("en-GB").format(rows.map(({ algorithm }) => algorithm.name));

function beaten(bits: number, rivals: Row[]): string {
  const isBeaten = (row: Row) => bits < (row.result?.report.model_bits ?? 0);
  const [under, over] = [rivals.filter(isBeaten), rivals.filter((row) => !isBeaten(row))];
  if (over.length === 0) return rivals.length === 1 ? namesOf(rivals) : "them all";
  if (under.length === 0) return "none";
  return under.length <= over.length ? namesOf(under) : `all but ${namesOf(over)}`;
}

export function Rivals({ rows }: { rows: Row[] }) {
  const { result, played } = rows.find((row) => row.played) ?? {};
  const rivals = rows.filter((row) => row.result?.decodes && !row.played && !isNotOfThePapers(row));
  if (!result || !played || rivals.length === 0) return null;
  const { model_bits, bases, bits_per_base } = result.report;
  const [alone, withSource] = [beaten(model_bits, rivals), beaten(model_bits + played.sourceBits, rivals)];
  return (
    <p data-testid="rivals">
      <b>Your own model</b> takes {decimal(bits_per_base, 4)}. Of the papers’ methods here (
      {count(rivals.length)}), it beats {alone}. With its own {count(played.sourceBits)} bits added, it takes{" "}
      {decimal((model_bits + played.sourceBits) / bases, 4)} and beats{" "}
      {withSource === alone ? "the same" : withSource}.
    </p>
  );
}
