// The panel that lists the hand-ins of a class.

import { useMemo, useState } from "preact/hooks";
import { resultOf, useJob } from "../../engine/job";
import { Frame } from "../../panels/frame";
import type { Panel } from "../../panels/panel";
import { rejectedFiles } from "../../state/class-files";
import { fetched } from "../../state/remote";
import { askedToScore } from "../../state/scoring";
import { Select } from "../../ui/field";
import { counted } from "../../ui/format";
import { Item } from "../../ui/menu";
import { JobStatus } from "../../ui/status";
import { saveCsv, Table } from "../../ui/table";
import { RunModels } from "../checks/model";
import { marksTableOf } from "./columns";
import { markHandIns, resultsOf, type Sheet } from "./sheets";
import { deleteHandIns, type StoredHandIn } from "./stored";

const titleOf = ({ lesson, rows }: Sheet) => `${lesson.title}: ${counted(rows.length, "hand-in")}`;

function ClassResults({ sheet }: { sheet: Sheet }) {
  const results = sheet.questions.map((question) => ({ ...question, ...resultsOf(sheet, question) }));
  return (
    <ul class="class-results" aria-label="How the class did" data-testid="class-results">
      {results
        .filter(({ answered }) => answered > 0)
        .map(({ id, title, answered, rightAtFirst, rightAtLast }) => (
          <li key={id}>
            <b>{title}:</b> {rightAtFirst} of {answered} right
            {rightAtLast !== rightAtFirst && ` at first, ${rightAtLast} at last`}
          </li>
        ))}
    </ul>
  );
}

function SheetTable({ sheet }: { sheet: Sheet }) {
  return <Table {...useMemo(() => marksTableOf(sheet, false), [sheet])} />;
}

function Body({ scene: handIns }: { scene: StoredHandIn[] }) {
  const keys = handIns.map(({ key }) => key).join();
  // `rejectedFiles` changes at every drop, and a drop may have brought a lesson that was missing.
  const job = useJob(
    (context) => markHandIns(context, handIns),
    [keys, rejectedFiles.value, fetched.value, askedToScore.value],
  );
  const [chosen, setChosen] = useState<string>();
  const { sheets = [], unknown = [], problems = [] } = resultOf(job) ?? {};
  const sheet = sheets.find(({ id }) => id === chosen) ?? sheets[0];
  const complaints = [
    ...rejectedFiles.value,
    ...unknown.map(
      ({ from, name }) => `${from}, from ${name}: its lesson is not known here. Drop the lesson’s file too.`,
    ),
    ...problems,
  ];
  const cells = sheet?.rows.flatMap((row) => [...row.cells.values()]) ?? [];
  const deleteSheet = (deleted: Sheet) => {
    saveCsv(marksTableOf(deleted, true));
    deleteHandIns(deleted.rows);
  };
  return (
    <Frame
      title={sheet && titleOf(sheet)}
      tools={
        sheet && (
          <button type="button" class="primary" onClick={() => saveCsv(marksTableOf(sheet, true))}>
            Save as CSV
          </button>
        )
      }
      menu={
        <>
          {sheet && (
            <Item about="Their marks are saved as CSV first." action={() => deleteSheet(sheet)}>
              Delete this lesson’s hand-ins
            </Item>
          )}
          {unknown.length > 0 && (
            <Item action={() => deleteHandIns(unknown)}>Delete the hand-ins of unknown lessons</Item>
          )}
        </>
      }
    >
      <div class="marks">
        <JobStatus job={job} />
        <RunModels marks={cells.flatMap(({ first, last }) => [first, last])} />
        {complaints.length > 0 && (
          // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must take the keyboard
          <div role="alert" class="alert scrolls" tabIndex={0}>
            {complaints.map((complaint, index) => (
              <p key={index}>{complaint}</p>
            ))}
          </div>
        )}
        {sheet && sheets.length > 1 && (
          <Select
            label={`These hand-ins are for ${sheets.length} lessons`}
            value={sheet.id}
            onChange={setChosen}
          >
            {sheets.map((other) => (
              <option key={other.id} value={other.id}>
                {titleOf(other)}
              </option>
            ))}
          </Select>
        )}
        {sheet && <ClassResults sheet={sheet} />}
        {sheet && <SheetTable sheet={sheet} />}
      </div>
    </Frame>
  );
}

export const marks: Panel<StoredHandIn[]> = {
  id: "marks",
  name: "Hand-ins",
  reading:
    "A hand-in holds only a name and replies. Every mark here was computed again from them. Drop more to add them.",
  room: () => ({ least: 420, grow: 1 }),
  Body,
};
