// Sorts hand-ins into one sheet for each lesson, and marks them.

import type { Context } from "../../engine/context";
import type { Lesson } from "../../state/lesson";
import { calculating } from "../calculator";
import { knownEditions, lessonBySum } from "../catalog";
import { questionKindOf } from "../checks";
import { checkSumOf, lessonIdOf, markingSumOf, stepIdOf } from "../identity";
import type { HandIn } from "./format";
import { markAll, type StepMark, scoreOf } from "./marking";
import type { StoredHandIn } from "./stored";

/** One student's answer to one step. */
export interface Cell {
  /** This is the mark that counts. */
  mark: StepMark;
  first: StepMark;
  /** This is undefined if there was only one try. */
  last: StepMark;
  /**
   * This is true if the student's edition had a different check at this step. The mark follows that check.
   */
  isOtherCheck: boolean;
}

export interface Row extends StoredHandIn {
  /** The cells are keyed by the id of the step. */
  cells: Map<string, Cell>;
  right: number;
  /** This is the number of marked questions in the student's edition. */
  of: number;
}

export interface Question {
  id: string;
  title: string;
  checkSum: string;
}

export interface Sheet {
  id: string;
  /** This is the latest edition. It gives the title and the order of the questions. */
  lesson: Lesson;
  questions: Question[];
  rows: Row[];
}

export function editionOf({ sum, markingSum }: HandIn): Lesson | undefined {
  return (
    lessonBySum(sum) ??
    (markingSum ? knownEditions().find((known) => markingSumOf(known) === markingSum) : undefined)
  );
}

const questionsOf = ({ pages }: Lesson): Question[] =>
  pages.flatMap((page, index) =>
    page.check
      ? [{ id: stepIdOf(page, index), title: `Step ${index + 1}`, checkSum: checkSumOf(page, index) }]
      : [],
  );

function newSheet(edition: Lesson): Sheet {
  const id = lessonIdOf(edition);
  const lesson = knownEditions().find((known) => lessonIdOf(known) === id) ?? edition;
  return { id, lesson, questions: questionsOf(lesson), rows: [] };
}

function addRow(
  sheet: Sheet,
  edition: Lesson,
  handIn: StoredHandIn,
  marks: StepMark[],
  otherMarks: StepMark[],
): void {
  const cells = new Map<string, Cell>();
  for (const [index, page] of edition.pages.entries()) {
    if (!page.check) continue;
    const id = stepIdOf(page, index);
    const checkSum = checkSumOf(page, index);
    const question = sheet.questions.find((known) => known.id === id);
    // A step that the latest edition has removed keeps a column, so that no answer is hidden.
    if (!question) sheet.questions.push({ id, title: `Removed step ${index + 1}`, checkSum });
    const mark = marks[index];
    const other = otherMarks[index];
    const isLastCounted = other !== undefined && questionKindOf(page.check)?.isRevisable;
    cells.set(id, {
      mark,
      first: isLastCounted ? other : mark,
      last: isLastCounted ? mark : other,
      isOtherCheck: question !== undefined && question.checkSum !== checkSum,
    });
  }
  sheet.rows.push({ ...handIn, cells, ...scoreOf(edition, marks) });
}

export interface Marked {
  /** The sheet with the latest hand-in comes first. */
  sheets: Sheet[];
  /** These hand-ins are for a lesson that this browser does not know. */
  unknown: StoredHandIn[];
  /** These messages say why a step could not be marked. */
  problems: string[];
}

/** Marks each hand-in against the edition that its student took. */
export function markHandIns(context: Context, handIns: StoredHandIn[]): Promise<Marked> {
  return calculating(context, async (calculator) => {
    const sheets = new Map<string, Sheet>();
    const editions = new Map<string, Lesson | undefined>();
    const unknown: StoredHandIn[] = [];
    const problems = new Set<string>();
    for (const [index, handIn] of handIns.entries()) {
      context.signal.throwIfAborted();
      context.report({ stage: `Marking, ${index} of ${handIns.length}`, fraction: index / handIns.length });
      const edition = editions.get(handIn.sum) ?? editionOf(handIn);
      editions.set(handIn.sum, edition);
      if (!edition) {
        unknown.push(handIn);
        continue;
      }
      const marks = await markAll(calculator, edition, handIn);
      const otherMarks = await markAll(calculator, edition, {
        name: handIn.name,
        replies: handIn.otherTries ?? [],
      });
      for (const [step, mark] of marks.entries())
        if (mark?.problem)
          problems.add(`Step ${step + 1} of “${edition.title}” was not marked. ${mark.problem}`);
      const sheet = sheets.get(lessonIdOf(edition)) ?? newSheet(edition);
      addRow(sheet, edition, handIn, marks, otherMarks);
      sheets.set(sheet.id, sheet);
    }
    return { sheets: [...sheets.values()], unknown, problems: [...problems] };
  });
}

/**
 * Returns the results of the class on one question. Only replies that are marked right or wrong are counted.
 */
export function resultsOf({ rows }: Sheet, { id }: Question) {
  const cells = rows
    .flatMap(({ cells }) => cells.get(id) ?? [])
    .filter(({ mark }) => mark?.isRight !== undefined);
  return {
    answered: cells.length,
    rightAtFirst: cells.filter(({ first }) => first?.isRight).length,
    rightAtLast: cells.filter(({ first, last = first }) => last?.isRight).length,
  };
}
