// The lessons. Each page is a state of the app, with a question and its answer; lessons.json has them.

import { useState } from "preact/hooks";
import { useJob } from "../../engine/job";
import { goTo, state, update } from "../../state/address";
import { formatLink, parseLink } from "../../state/link";
import { Alert, JobStatus } from "../../ui/status";
import { filledIn } from "./facts";
import lessons from "./lessons.json";

interface Page {
  link: string;
  text: string;
  question: string;
  /** `{this.fact}` is a figure of the page's own link, `{name.fact}` one of another run. */
  answer: string;
  runs?: Record<string, string | undefined>;
}

const LESSONS: { id: string; title: string; about: string; pages: Page[] }[] = lessons;

const stateOf = (lesson: string, number: number, { link }: Page) => ({
  ...parseLink(link),
  lesson,
  page: String(number),
});

function openPage(id: string, number: number) {
  const page = LESSONS.find((lesson) => lesson.id === id)?.pages[number - 1];
  if (page) goTo(stateOf(id, number, page));
  scrollTo(0, 0);
}

export function LessonList() {
  return (
    <ol class="lessons">
      {LESSONS.map(({ id, title, about, pages }, index) => (
        <li key={id} class="panel">
          <h2>
            {index + 1}. {title}
          </h2>
          <p>{about}</p>
          <div class="toolbar">
            <button
              type="button"
              class="primary"
              aria-label={`Start lesson ${index + 1}`}
              onClick={() => openPage(id, 1)}
            >
              Start
            </button>
            <span class="muted">{pages.length} steps</span>
          </div>
        </li>
      ))}
    </ol>
  );
}

function Answer({ page }: { page: Page }) {
  const job = useJob(
    (context) => {
      const links = Object.entries({ this: page.link, ...page.runs });
      return filledIn(
        context,
        page.answer,
        Object.fromEntries(links.map(([name, link]) => [name, parseLink(link)])),
      );
    },
    [page],
  );
  return job.status === "done" ? <p data-testid="answer">{job.value}</p> : <JobStatus job={job} />;
}

function Question({ page }: { page: Page }) {
  const [shown, setShown] = useState(false);
  return (
    <>
      <p>
        <b>{page.question}</b>
      </p>
      <details onToggle={(event) => setShown(event.currentTarget.open)}>
        <summary>Show the answer</summary>
        {shown && <Answer page={page} />}
      </details>
    </>
  );
}

export function LessonPage() {
  const number = Number(state.value.page ?? 1);
  const index = LESSONS.findIndex(({ id }) => id === state.value.lesson);
  const [lesson, following] = [LESSONS[index], LESSONS[index + 1]];
  const page = lesson?.pages[number - 1];
  const leave = (
    <button type="button" onClick={() => update({ lesson: undefined, page: undefined })}>
      Leave the lesson
    </button>
  );
  if (!lesson || !page)
    return (
      <Alert>
        <p>
          There is no step {number} of a lesson "{state.value.lesson}".
        </p>
        {leave}
      </Alert>
    );
  const hasStrayed =
    formatLink(stateOf(lesson.id, number, page)) !== formatLink({ ...state.value, page: String(number) });
  const isLast = number === lesson.pages.length;
  return (
    <section class="panel lesson" aria-label="Lesson">
      <div class="toolbar">
        <h2>{lesson.title}</h2>
        <span class="muted">
          step {number} of {lesson.pages.length}
        </span>
        <span class="spacer" />
        {hasStrayed && (
          <button type="button" onClick={() => openPage(lesson.id, number)}>
            Restore this step
          </button>
        )}
        <button type="button" disabled={number === 1} onClick={() => openPage(lesson.id, number - 1)}>
          Previous
        </button>
        {!isLast && (
          <button type="button" class="primary" onClick={() => openPage(lesson.id, number + 1)}>
            Next
          </button>
        )}
        {isLast && following && (
          <button type="button" class="primary" onClick={() => openPage(following.id, 1)}>
            Next lesson
          </button>
        )}
        {leave}
      </div>
      <p>{page.text}</p>
      <Question key={`${lesson.id} ${number}`} page={page} />
    </section>
  );
}
