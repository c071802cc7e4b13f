// Reads a lesson from JSON. It is checked fully, so that the teacher learns of a fault before the class does.

import { COVERS } from "../state/covers";
import { excerpt } from "../state/excerpt";
import { type Json, type Lesson, type Page, PLANTED } from "../state/lesson";
import { parseLink, type State, viewOf } from "../state/link";
import { VIEWS } from "../state/settings";
import { count } from "../ui/format";
import { checkOf, KINDS, questionKindOf, templatesOf } from "./checks";
import { Fields, readVersioned } from "./fields";
import { mentionsIn, rowsOf, type Sort, spanIn } from "./figures";
import { stepIdOf } from "./identity";
import { runsOf } from "./runs";

const FORMAT = "bits-per-base lesson";
const MOST_STEPS = 200;
/** A longer text would freeze the page while its terms are looked up. */
const MOST_CHARACTERS = 100_000;
const TEXT_KEYS = ["text", "question", "answer", "hint"] as const;
/** A personal sequence is limited in length, because it travels in the student's address. */
const PERSONAL_BASES = [100, 50_000] as const;

function readLink(fields: Fields, key: string): State {
  const link = fields.text(key);
  try {
    return parseLink(link);
  } catch (error) {
    throw fields.fault(key, (error as Error).message);
  }
}

function readCheck(fields: Fields, state: State): void {
  const check = fields.inner("check");
  const kind = questionKindOf(check.values);
  if (!kind) throw fields.fault("check", `it must have one of ${KINDS.map(({ key }) => key).join(", ")}.`);
  kind.read(check);
  fields.words("question");
  if (kind.views && !kind.views.includes(viewOf(state)))
    throw fields.fault("check", `“${kind.name}” cannot be asked in ${VIEWS[viewOf(state)].name}.`);
}

function readMistakes(fields: Fields): void {
  const check = fields.inner("check");
  const kind = questionKindOf(check.values);
  for (const value of fields.list("mistakes")) {
    const mistake = Fields.of(value, fields.place, "mistakes.");
    mistake.allow("check", "reply");
    mistake.words("reply");
    const changed = { ...check.values, ...mistake.inner("check").values };
    kind?.read(new Fields(changed, fields.place, "mistakes.check."));
  }
}

function readPointers(fields: Fields): void {
  const words = `${fields.text("text")}\n${fields.values.question ?? ""}`;
  for (const value of fields.list("points")) {
    const pointer = Fields.of(value, fields.place, "points.");
    pointer.allow("words", "at");
    if (!words.includes(pointer.words("words")))
      throw pointer.fault(
        "words",
        `“${excerpt(pointer.text("words"))}” is in neither the text nor the question.`,
      );
    if (!spanIn(pointer.text("at")) && !/^([a-z][a-z0-9-]*|\{\w+\.\w+\})$/.test(pointer.text("at")))
      throw pointer.fault("at", "it must be a panel, bases such as 443-573, or a figure that is a place.");
  }
}

function checkMentions(fields: Fields, page: Page): void {
  const runs = runsOf(page);
  const texts: [field: string, text?: string, sort?: Sort][] = [
    ...TEXT_KEYS.map((key): [string, string?] => [key, page[key]]),
    ...(page.mistakes ?? []).flatMap((mistake): [string, string, Sort?][] => [
      ["mistakes.reply", mistake.reply],
      ...templatesOf({ ...page, check: checkOf(page, mistake) }).map(
        ([field, text, sort]): [string, string, Sort?] => [`mistakes.check.${field}`, text, sort],
      ),
    ]),
    ...templatesOf(page).map(([field, text, sort]): [string, string, Sort?] => [
      `check.${field}`,
      text,
      sort,
    ]),
    ...(page.points ?? []).map(({ at }): [string, string, Sort] => ["points.at", at, "place"]),
  ];
  // The step's check is examined first, because a mistake repeats its fields and would repeat its errors.
  const isOfMistake = ([field]: [string, string?, Sort?]) => Number(field.startsWith("mistakes"));
  for (const [field, text = "", sort] of texts.toSorted((a, b) => isOfMistake(a) - isOfMistake(b))) {
    if (text.length > MOST_CHARACTERS)
      throw fields.fault(field, `it may have at most ${count(MOST_CHARACTERS)} characters.`);
    const mentions = mentionsIn(text, runs);
    if (sort && text.includes("{") && mentions.length === 0)
      throw fields.fault(field, `${text} is not a figure.`);
    for (const { whole, run, figure } of mentions) {
      const state = runs.get(run);
      if (!state)
        throw fields.fault(field, `${whole} names no run. The step has ${[...runs.keys()].join(", ")}.`);
      const row = rowsOf(state).get(figure);
      if (!row)
        throw fields.fault(
          field,
          `${whole} is not a figure of its view, which has ${[...rowsOf(state).keys()].join(", ") || "none"}.`,
        );
      if (sort && row[1] !== sort) throw fields.fault(field, `${whole} is not a ${sort}.`);
      if (figure === "planted" && !page.personal)
        throw fields.fault(field, `${whole} needs a sequence for each student.`);
    }
  }
}

export function readPage(value: unknown, index: number): Page {
  const fields = Fields.of(value, `Step ${index + 1}`);
  fields.allow("id", "link", ...TEXT_KEYS, "check", "mistakes", "cover", "points", "personal", "runs");
  if (fields.has("id")) fields.id("id");
  const state = readLink(fields, "link");
  if (viewOf(state) === "lessons") throw fields.fault("link", "a step cannot be the list of lessons.");
  fields.text("text");
  for (const key of TEXT_KEYS) if (fields.has(key)) fields.text(key);
  if (fields.has("runs"))
    for (const name of Object.keys(fields.inner("runs").values)) readLink(fields.inner("runs"), name);
  if (fields.has("check")) readCheck(fields, state);
  if (fields.has("mistakes")) readMistakes(fields);
  if (fields.has("points")) readPointers(fields);
  if (
    fields.has("cover") &&
    !fields.list("cover").every((cover) => Object.keys(COVERS).some((key) => key === cover))
  )
    throw fields.fault("cover", `it may list only ${Object.keys(COVERS).join(", ")}.`);
  if (fields.has("personal")) {
    const personal = fields.inner("personal");
    personal.allow("pattern", "length");
    personal.oneOf("pattern", Object.keys(PLANTED));
    personal.number("length", ...PERSONAL_BASES);
  }
  const page = value as Page;
  checkMentions(fields, page);
  return page;
}

/** Reads a lesson. `files` holds the sequences that the file carries, in base64, keyed by checksum. */
export function readLesson(text: string): { lesson: Lesson; files?: Fields } {
  const fields = readVersioned(text, FORMAT, "lesson", 2);
  fields.allow("format", "version", "id", "title", "about", "pages", "files");
  const pages = fields.list("pages");
  if (pages.length === 0 || pages.length > MOST_STEPS)
    throw fields.fault("pages", `a lesson has from 1 to ${MOST_STEPS} steps.`);
  const about = fields.has("about") ? fields.text("about") : undefined;
  const id = fields.has("id") ? fields.id("id") : undefined;
  const lesson = { id, title: fields.words("title"), about, pages: pages.map(readPage) };
  const stepIds = lesson.pages.map(stepIdOf);
  const repeated = stepIds.findIndex((stepId, index) => stepIds.indexOf(stepId) < index);
  if (repeated >= 0) throw new Error(`Step ${repeated + 1}, “id”: an earlier step has the same one.`);
  return { lesson, files: fields.has("files") ? fields.inner("files") : undefined };
}

const needsVersion2 = ({ id, pages }: Lesson) =>
  id !== undefined || pages.some((page) => (page.id ?? page.hint ?? page.mistakes) !== undefined);

/** A lesson of release 2 must give the same JSON as it did then, because hand-ins name it by its checksum. */
export const lessonJson = ({ id, title, about, pages }: Lesson): Json => ({
  format: FORMAT,
  version: needsVersion2({ id, title, pages }) ? 2 : 1,
  id,
  title,
  about,
  pages,
});
