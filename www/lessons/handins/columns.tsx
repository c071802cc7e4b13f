// The table of marks for one lesson, on screen and in a CSV file.

import { goTo } from "../../state/address";
import { excerpt } from "../../state/excerpt";
import { parseLink } from "../../state/link";
import { CUSTOM } from "../../state/models";
import type { Column, Contents } from "../../ui/table";
import { type StepMark, scoreOf, signOf } from "./marking";
import type { Cell, Question, Row, Sheet } from "./sheets";

/** A longer reply is cut on screen. The file has all of it. */
const SHOWN_CHARACTERS = 3000;

function symbolOf(mark: NonNullable<StepMark>): string {
  if (mark.problem || mark.isUnrun) return `${signOf(mark)}:`;
  if (mark.isRight === undefined) return "";
  return mark.isRight ? "✓" : "✗";
}

function Try({ mark }: { mark: NonNullable<StepMark> }) {
  const { code, said } = mark;
  const read = () => code && goTo({ ...parseLink("example=beta-globin"), algo: CUSTOM, params: { code } });
  return (
    <>
      <b class={mark.isRight ? "verified" : "failed"}>{symbolOf(mark)}</b> {excerpt(said, SHOWN_CHARACTERS)}
      {said.length > SHOWN_CHARACTERS && " (The rest is in the CSV file.)"}
      {code && " "}
      {code && (
        <button type="button" class="link" onClick={read}>
          Read it
        </button>
      )}
    </>
  );
}

function MarkCell({ cell }: { cell?: Cell }) {
  if (!cell) return <span class="muted">not asked</span>;
  if (!cell.first) return <span class="muted">no answer</span>;
  return (
    <span class="wraps said">
      <Try mark={cell.first} />
      {cell.last && ", then "}
      {cell.last && <Try mark={cell.last} />}
      {cell.isOtherCheck && <small> (to another version of this question)</small>}
    </span>
  );
}

const markColumn = ({ id, title }: Question): Column<Row> => ({
  key: `step-${id}`,
  title,
  isMinor: true,
  value: ({ cells }) => (cells.has(id) ? signOf(cells.get(id)?.mark) : "not asked"),
  show: ({ cells }) => <MarkCell cell={cells.get(id)} />,
});

const replyColumn = ({ id, title }: Question): Column<Row> => ({
  key: `step-${id}-reply`,
  title: `${title} reply`,
  value: ({ cells }) => cells.get(id)?.mark?.said,
});

function triesColumns({ id, title }: Question): Column<Row>[] {
  const described = (mark: StepMark) => mark && `${signOf(mark)}: ${mark.said}`;
  const cellOf = ({ cells }: Row) => cells.get(id);
  return [
    { key: `step-${id}-first`, title: `${title} first try`, value: (row) => described(cellOf(row)?.first) },
    {
      key: `step-${id}-last`,
      title: `${title} last try`,
      value: (row) => described(cellOf(row)?.last ?? cellOf(row)?.first),
    },
  ];
}

function notesOn(row: Row, { lesson, questions }: Sheet): string {
  const changed = questions.filter(({ id }) => row.cells.get(id)?.isOtherCheck).map(({ title }) => title);
  const notes = [
    row.restarts && `Started again ${row.restarts === 1 ? "once" : `${row.restarts} times`}.`,
    row.of !== scoreOf(lesson, []).of && `Had ${row.of} marked questions.`,
    changed.length > 0 && `Had another version of: ${changed.join(", ")}.`,
  ];
  return notes.filter(Boolean).join(" ");
}

/** In the file, the columns of release 2 keep their places. The tries and the notes come after them. */
export function marksTableOf(sheet: Sheet, isForFile: boolean): Contents<Row> {
  const { lesson, questions, rows } = sheet;
  const name: Column<Row> = {
    key: "name",
    title: "Name",
    value: (row) => row.name,
    show: (row) => (
      <span class="wraps said">
        {excerpt(row.name, SHOWN_CHARACTERS)}
        {notesOn(row, sheet) && <small class="muted"> {notesOn(row, sheet)}</small>}
      </span>
    ),
  };
  const score: Column<Row> = {
    key: "score",
    title: `Right, of ${scoreOf(lesson, []).of}`,
    digits: 0,
    value: (row) => row.right,
  };
  const from: Column<Row> = {
    key: "from",
    title: "From",
    isMinor: true,
    value: (row) => row.from,
    show: (row) => <span class="clipped">{row.from}</span>,
  };
  const notes: Column<Row> = { key: "notes", title: "Notes", value: (row) => notesOn(row, sheet) };
  const steps = questions.flatMap((question) => [
    markColumn(question),
    ...(isForFile ? [replyColumn(question)] : []),
  ]);
  return {
    caption: `${lesson.title} marks`,
    columns: [name, score, ...steps, from, ...(isForFile ? [...questions.flatMap(triesColumns), notes] : [])],
    rows: rows.toSorted((a, b) => a.name.localeCompare(b.name)),
  };
}
