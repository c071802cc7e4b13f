// A lesson as JSON: checked as it is read, so that a fault is named before a class meets it.

import { COVERS } from "../state/covers";
import { excerpt } from "../state/excerpt";
import { parseLink, type State, viewOf } from "../state/link";
import { VIEWS } from "../state/settings";
import { KINDS, kindOf, templatesOf } from "./checks";
import { Fields, type Json, readVersioned } from "./fields";
import { mentionsIn, rowsOf, type Sort, spanIn } from "./figures";
import { type Lesson, type Page, PLANTED, runsOf } from "./page";

const FORMAT = "bits-per-base lesson";
const MOST_STEPS = 200;
/** A student's own sequence travels in their address. */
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
  const kind = kindOf(check.values);
  if (!kind) throw fields.fault("check", `it must have one of ${KINDS.map(({ key }) => key).join(", ")}.`);
  kind.read(check);
  fields.words("question");
  if (kind.views && !kind.views.includes(viewOf(state)))
    throw fields.fault("check", `“${kind.name}” cannot be asked in ${VIEWS[viewOf(state)].name}.`);
}

function readPointers(fields: Fields): void {
  const words = `${fields.text("text")}\n${fields.values.question ?? ""}`;
  for (const own of fields.list("points")) {
    const pointer = Fields.of(own, fields.place, "points.");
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
    ...(["text", "question", "answer"] as const).map((key): [string, string?] => [key, page[key]]),
    ...templatesOf(page).map(([field, text, sort]): [string, string, Sort?] => [
      `check.${field}`,
      text,
      sort,
    ]),
    ...(page.points ?? []).map(({ at }): [string, string, Sort] => ["points.at", at, "place"]),
  ];
  for (const [field, text = "", sort] of texts) {
    const mentions = mentionsIn(text, runs);
    if (sort && text.includes("{") && mentions.length === 0)
      throw fields.fault(field, `${text} is no figure.`);
    for (const { whole, run, figure } of mentions) {
      const state = runs.get(run);
      if (!state)
        throw fields.fault(field, `${whole} names no run. The step has ${[...runs.keys()].join(", ")}.`);
      const row = rowsOf(state).get(figure);
      if (!row)
        throw fields.fault(
          field,
          `${whole} is no figure of its view, which has ${[...rowsOf(state).keys()].join(", ") || "none"}.`,
        );
      if (sort && row[1] !== sort) throw fields.fault(field, `${whole} is not a ${sort}.`);
      if (figure === "planted" && !page.personal)
        throw fields.fault(field, `${whole} needs a sequence for each student.`);
    }
  }
}

export function readPage(value: unknown, index: number): Page {
  const fields = Fields.of(value, `Step ${index + 1}`);
  fields.allow("link", "text", "question", "answer", "check", "cover", "points", "personal", "runs");
  const state = readLink(fields, "link");
  if (viewOf(state) === "lessons") throw fields.fault("link", "a step cannot be the list of lessons.");
  fields.text("text");
  for (const key of ["question", "answer"]) if (fields.has(key)) fields.text(key);
  if (fields.has("runs"))
    for (const name of Object.keys(fields.inner("runs").values)) readLink(fields.inner("runs"), name);
  if (fields.has("check")) readCheck(fields, state);
  if (fields.has("points")) readPointers(fields);
  if (
    fields.has("cover") &&
    !fields.list("cover").every((own) => Object.keys(COVERS).some((key) => key === own))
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

/** `files` are the sequences that a file carries, in base64, by their checksums. */
export function readLesson(text: string): { lesson: Lesson; files?: Fields } {
  const fields = readVersioned(text, FORMAT, "lesson");
  fields.allow("format", "version", "title", "about", "pages", "files");
  const pages = fields.list("pages");
  if (pages.length === 0 || pages.length > MOST_STEPS)
    throw fields.fault("pages", `a lesson has from 1 to ${MOST_STEPS} steps.`);
  const about = fields.has("about") ? fields.text("about") : undefined;
  return {
    lesson: { title: fields.words("title"), about, pages: pages.map(readPage) },
    files: fields.has("files") ? fields.inner("files") : undefined,
  };
}

export const lessonJson = ({ title, about, pages }: Lesson): Json => ({
  format: FORMAT,
  version: 1,
  title,
  about,
  pages,
});
