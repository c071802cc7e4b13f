// A class's hand-ins, marked again by computation.

import { useMemo, useState } from "preact/hooks";
import type { Context } from "../../engine/job";
import { useJob } from "../../engine/job";
import { askedToScore } from "../../model/asked";
import { Frame } from "../../panels/frame";
import type { Panel } from "../../panels/panel";
import { goTo } from "../../state/address";
import { parseLink } from "../../state/link";
import { OWN } from "../../state/models";
import { fetched } from "../../state/remote";
import { Select } from "../../ui/field";
import { counted } from "../../ui/format";
import { Item } from "../../ui/menu";
import { JobStatus } from "../../ui/status";
import { type Column, saveCsv, Table } from "../../ui/table";
import { calculating } from "../calculator";
import { lessonBySum } from "../catalog";
import { RunModels } from "../checks/model";
import type { Lesson } from "../page";
import type { HandIn } from "./format";
import { markAll, type StepMark, scoreOf, signOf } from "./marking";
import { type Pile, pile } from "./receive";

interface Row extends HandIn {
  marks: StepMark[];
}

interface Sheet {
  sum: string;
  lesson: Lesson;
  rows: Row[];
}

/** One sheet for each lesson, the fullest first, and whatever kept something from being marked. */
function markPile(context: Context, { handIns }: Pile) {
  return calculating(context, async (calculator) => {
    const [sheets, problems] = [new Map<string, Sheet>(), new Set<string>()];
    for (const [index, handIn] of handIns.entries()) {
      context.signal.throwIfAborted();
      context.report({ stage: `Marking, ${index} of ${handIns.length}`, fraction: index / handIns.length });
      const { sum, from } = handIn;
      const lesson =
        sheets.get(sum)?.lesson ??
        handIns.find((own) => own.sum === sum && own.lesson)?.lesson ??
        lessonBySum(sum);
      if (!lesson) {
        problems.add(
          `${from}, from ${handIn.name}: its lesson is not known here. Drop the lesson’s file too.`,
        );
        continue;
      }
      const marks = await markAll(calculator, lesson, handIn);
      for (const [step, mark] of marks.entries())
        if (mark?.problem)
          problems.add(`Step ${step + 1} of “${lesson.title}” was not marked. ${mark.problem}`);
      const sheet = sheets.get(sum) ?? { sum, lesson, rows: [] };
      sheet.rows.push({ ...handIn, marks });
      sheets.set(sum, sheet);
    }
    return {
      sheets: [...sheets.values()].sort((a, b) => b.rows.length - a.rows.length),
      problems: [...problems],
    };
  });
}

function MarkCell({ mark }: { mark: StepMark }) {
  if (!mark) return <span class="muted">no answer</span>;
  const { code } = mark;
  const read = () => code && goTo({ ...parseLink("example=beta-globin"), algo: OWN, params: { code } });
  const sign =
    mark.problem || mark.isUnrun
      ? `${signOf(mark)}:`
      : mark.isRight === undefined
        ? ""
        : mark.isRight
          ? "✓"
          : "✗";
  return (
    <span class="wraps said">
      <b class={mark.isRight ? "verified" : "failed"}>{sign}</b> {mark.said}
      {code && " "}
      {code && (
        <button type="button" class="link" onClick={read}>
          Read it
        </button>
      )}
    </span>
  );
}

/** On screen a step is one column. In the file its mark and its reply are two. */
function marksTableOf({ lesson, rows }: Sheet, isForFile: boolean) {
  const steps = lesson.pages.flatMap(({ check }, index): Column<Row>[] => {
    const [key, title] = [`step-${index + 1}`, `Step ${index + 1}`];
    if (!check) return [];
    const mark: Column<Row> = {
      key,
      title,
      isMinor: true,
      value: ({ marks }) => signOf(marks[index]),
      show: ({ marks }) => <MarkCell mark={marks[index]} />,
    };
    return isForFile
      ? [mark, { key: `${key}-reply`, title: `${title} reply`, value: ({ marks }) => marks[index]?.said }]
      : [mark];
  });
  const columns: Column<Row>[] = [
    {
      key: "name",
      title: "Name",
      value: ({ name }) => name,
      show: ({ name }) => <span class="wraps said">{name}</span>,
    },
    {
      key: "score",
      title: `Right, of ${scoreOf(lesson, []).of}`,
      digits: 0,
      value: ({ marks }) => scoreOf(lesson, marks).right,
    },
    ...steps,
    {
      key: "from",
      title: "From",
      isMinor: true,
      value: ({ from }) => from,
      show: ({ from }) => <span class="clipped">{from}</span>,
    },
  ];
  return {
    caption: `${lesson.title} marks`,
    columns,
    rows: rows.toSorted((a, b) => a.name.localeCompare(b.name)),
  };
}

function Body({ scene: own }: { scene: Pile }) {
  const job = useJob((context) => markPile(context, own), [own, fetched.value, askedToScore.value]);
  const [chosen, setChosen] = useState<string>();
  const { sheets = [], problems = [] } = job.status === "done" && job.value ? job.value : {};
  const sheet = sheets.find(({ sum }) => sum === chosen) ?? sheets[0];
  const complaints = [...own.rejects, ...problems];
  const forget = () => {
    pile.value = undefined;
  };
  return (
    <Frame
      title={sheet && `${sheet.lesson.title}: ${counted(sheet.rows.length, "hand-in")}`}
      tools={
        sheet && (
          <button type="button" class="primary" onClick={() => saveCsv(marksTableOf(sheet, true))}>
            Save as CSV
          </button>
        )
      }
      menu={<Item action={forget}>Forget these hand-ins</Item>}
    >
      <div class="marks">
        <JobStatus job={job} />
        <RunModels marks={sheet?.rows.flatMap((row) => row.marks) ?? []} />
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
            label={`These are of ${sheets.length} lessons, or versions of one`}
            value={sheet.sum}
            onChange={setChosen}
          >
            {sheets.map(({ sum, lesson, rows }) => (
              <option key={sum} value={sum}>{`${lesson.title}: ${counted(rows.length, "hand-in")}`}</option>
            ))}
          </Select>
        )}
        {sheet && <SheetTable sheet={sheet} />}
      </div>
    </Frame>
  );
}

function SheetTable({ sheet }: { sheet: Sheet }) {
  return <Table {...useMemo(() => marksTableOf(sheet, false), [sheet])} />;
}

export const marks: Panel<Pile> = {
  id: "marks",
  name: "Hand-ins",
  reading:
    "A hand-in holds only a name and replies. Every mark here was computed again from them. Drop more to add them.",
  room: () => ({ least: 420, grow: 1 }),
  Body,
};
