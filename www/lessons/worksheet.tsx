// A lesson as a printed worksheet, with or without its answers.

import { createPortal } from "preact";
import { useEffect } from "preact/hooks";
import type { Context } from "../engine/context";
import { resultOf, useJob } from "../engine/job";
import { QrCode } from "../share/qr";
import type { Course, Page } from "../state/lesson";
import { addressWith } from "../state/link";
import { wantedWorksheet } from "../state/writing";
import { Modal } from "../ui/modal";
import { JobStatus } from "../ui/status";
import { calculating } from "./calculator";
import { fitsInLink } from "./catalog";
import { questionKindOf, templatesOf } from "./checks";
import { filledIn, type Known } from "./figures";
import "./worksheet.css";

/** A longer link makes a QR code that is too fine to scan from paper. */
const QR_CHARACTERS = 1200;

const figuresOf = (context: Context, { pages }: Course) =>
  calculating(context, async (calculator) => {
    const all: Known[] = [];
    for (const [index, page] of pages.entries()) {
      context.report({ stage: `Computing step ${index + 1}`, fraction: index / pages.length });
      const texts = [
        page.text,
        page.question ?? "",
        page.answer ?? "",
        ...templatesOf(page).map(([, text]) => text),
      ];
      all.push(await calculator.figures(await calculator.deal(page, index + 1, ""), texts));
    }
    return all;
  });

function Solution({ page, known }: { page: Page; known: Known }) {
  if (page.personal)
    return <p class="solution">Each student has a different sequence, so the answers differ.</p>;
  const solution = page.check && questionKindOf(page.check)?.solution?.(page.check, known);
  return (
    <p class="solution">
      {solution && <b>Answer: {solution}. </b>}
      {filledIn(page.answer ?? "", known)}
    </p>
  );
}

interface Props {
  course: Course;
  hasAnswers: boolean;
}

function Sheet({ course, hasAnswers, figures }: Props & { figures: Known[] }) {
  const link = addressWith(course.keys);
  const step = (page: Page, index: number) => {
    const known = figures[index] ?? new Map();
    const choices = page.check?.choices as string[] | undefined;
    return (
      <li key={index}>
        <p>{filledIn(page.text, known)}</p>
        <p>
          <b>{filledIn(page.question ?? "", known)}</b>{" "}
          {page.check && questionKindOf(page.check)?.precision?.(page.check)}
        </p>
        {choices?.map((choice, at) => (
          <p key={at}>☐ {filledIn(choice, known)}</p>
        ))}
        {hasAnswers ? (
          <Solution {...{ page, known }} />
        ) : (
          page.question && !choices && <p class="writing-room" />
        )}
      </li>
    );
  };
  return (
    <article class="worksheet">
      {fitsInLink(course) && link.length <= QR_CHARACTERS && <QrCode link={link} />}
      <h1>{course.title}</h1>
      <p>{course.about}</p>
      <p>The plots are on the page. Open the lesson in Bits per Base, and follow its steps.</p>
      {!hasAnswers && <p class="name-line">Name:</p>}
      <ol>{course.pages.map(step)}</ol>
    </article>
  );
}

function onClose(): void {
  wantedWorksheet.value = undefined;
}

export function Worksheet({ course, hasAnswers }: Props) {
  const job = useJob((context) => figuresOf(context, course), [course]);
  const figures = resultOf(job);
  useEffect(() => {
    if (!figures) return undefined;
    document.documentElement.classList.add("has-worksheet");
    print();
    return () => document.documentElement.classList.remove("has-worksheet");
  }, [figures]);
  return (
    <Modal title={hasAnswers ? "Worksheet with answers" : "Worksheet"} onClose={onClose}>
      <JobStatus job={job} />
      {figures && (
        <button type="button" class="primary" onClick={() => print()}>
          Print “{course.title}”
        </button>
      )}
      {figures && createPortal(<Sheet {...{ course, hasAnswers, figures }} />, document.body)}
    </Modal>
  );
}
