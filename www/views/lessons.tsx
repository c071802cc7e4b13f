// The list of lessons and of comparisons that are ready to show, and the teacher's desk.

import type { ComponentChildren } from "preact";
import { builtIn, type Course } from "../lessons/catalog";
import { draft, startFrom } from "../lessons/editor/draft";
import { pile, receivePapers } from "../lessons/handins/receive";
import { marks } from "../lessons/handins/table";
import { openPage } from "../lessons/open";
import { progressIn } from "../lessons/progress";
import { Frame } from "../panels/frame";
import { offers, type Panel } from "../panels/panel";
import { Stage } from "../stage";
import { goTo } from "../state/address";
import { arrival } from "../state/arrival";
import { parseLink } from "../state/link";
import { chooseView } from "../state/views";
import { isWriting } from "../state/writing";
import { FileButton } from "../ui/field";
import { counted } from "../ui/format";
import { Summary } from "./frame";

const DEMOS = [
  {
    title: "Three ways to cut one window",
    about: "Figure 2 of Powell and colleagues: cheaper pointers move the dashes.",
    link: "example=tpa-window&algo=mj-optimal&pin-algo=mj&pin2-algo=mj-greedy",
  },
  {
    title: "Real DNA against its shuffle",
    about: "The same letters in a random order. What is the order worth?",
    link: "example=beta-globin&algo=mix&recipe=2&shuffle=1&pin-algo=mix&pin-recipe=2",
  },
];

function Card({ title, about, children }: { title: string; about?: string; children: ComponentChildren }) {
  return (
    <li>
      <h3>{title}</h3>
      <p>{about}</p>
      <div class="toolbar">{children}</div>
    </li>
  );
}

function LessonCard({ course, number }: { course: Course; number: number }) {
  const answered = progressIn(course).replies.filter((reply) => reply !== null).length;
  return (
    <Card title={`${number}. ${course.title}`} about={course.about}>
      <button
        type="button"
        class="primary"
        aria-label={`Start lesson ${number}`}
        onClick={() => openPage(course, 1)}
      >
        Start
      </button>
      <span class="muted">
        {counted(course.pages.length, "step")}
        {answered > 0 && `, ${answered} answered`}
      </span>
      <span class="spacer" />
      <button
        type="button"
        class="link"
        aria-label={`Copy and edit lesson ${number}`}
        onClick={() => startFrom(course)}
      >
        Copy and edit
      </button>
    </Card>
  );
}

function write() {
  isWriting.value = true;
  chooseView("explore");
}

const list: Panel<undefined> = {
  id: "lessons",
  name: "Lessons",
  reading:
    "Every step is the live page, with a question beside it. Tap a dotted word, such as bit, for its meaning.",
  room: () => ({ least: 300, grow: 1 }),
  Body: () => (
    <Frame
      tools={
        <button type="button" onClick={write}>
          {draft.value.pages.length > 0 ? "Go on writing" : "Write a lesson"}
        </button>
      }
    >
      <div class="scrolls stack">
        <ol class="cards">
          {builtIn().map((course, index) => (
            <LessonCard key={course.sum} course={course} number={index + 1} />
          ))}
        </ol>
        <h2>For the class</h2>
        <ul class="cards">
          <Card
            title="Mark hand-ins"
            about="Drop a class’s files anywhere on the page, or paste their texts."
          >
            <FileButton label="Choose hand-ins…" multiple onFiles={receivePapers} />
          </Card>
          {DEMOS.map(({ title, about, link }) => (
            <Card key={link} {...{ title, about }}>
              <button
                type="button"
                aria-label={`Open ${title}`}
                onClick={() => goTo(parseLink(link), { choices: { algorithm: "default" } })}
              >
                Open
              </button>
            </Card>
          ))}
        </ul>
      </div>
    </Frame>
  ),
};

export function Lessons() {
  const all = [...(pile.value ? offers([marks], pile.value) : []), ...offers([list], undefined)];
  return (
    <>
      {arrival.value && <Summary />}
      <Stage offers={all} usual={all.map(({ id }) => id)} />
    </>
  );
}
