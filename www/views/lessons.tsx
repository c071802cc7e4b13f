// The Lessons view lists the lessons, some ready-made comparisons, and the teacher's tools.

import { useLayoutEffect } from "preact/hooks";
import { Card, DraftCard, LessonCard } from "../lessons/cards";
import { builtIn } from "../lessons/catalog";
import { drafts, openDraft } from "../lessons/editor/draft";
import { receiveHandIns } from "../lessons/handins/receive";
import { storedHandIns } from "../lessons/handins/stored";
import { marks } from "../lessons/handins/table";
import { adoptRelease2Progress } from "../lessons/progress";
import { Worksheet } from "../lessons/worksheet";
import { Frame } from "../panels/frame";
import { offers, type Panel } from "../panels/panel";
import { Stage } from "../stage";
import { goTo } from "../state/address";
import { arrival } from "../state/arrival";
import { parseLink } from "../state/link";
import { chooseView } from "../state/views";
import { wantedWorksheet } from "../state/writing";
import { FileButton } from "../ui/field";
import { SaveWork } from "../ui/save-work";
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

function write() {
  openDraft();
  chooseView("explore");
}

function YourLessons() {
  const all = drafts();
  if (all.length === 0) return null;
  return (
    <>
      <h2>Your lessons</h2>
      <ul class="cards" aria-label="Your lessons">
        {all.map(({ key, lesson }) => (
          <DraftCard key={key} draftKey={key} lesson={lesson} />
        ))}
      </ul>
      <h2>Built-in lessons</h2>
    </>
  );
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
          Write a lesson
        </button>
      }
    >
      <div class="scrolls stack">
        <YourLessons />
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
            <FileButton label="Choose hand-ins…" multiple onFiles={receiveHandIns} />
          </Card>
          <Card
            title="Keep a copy of your work"
            about="Lessons, answers, models and hand-ins are only in this browser. Drop the file on the page to get them back."
          >
            <SaveWork />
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
  useLayoutEffect(() => builtIn().forEach(adoptRelease2Progress), []);
  const handIns = storedHandIns();
  const all = [...(handIns.length > 0 ? offers([marks], handIns) : []), ...offers([list], undefined)];
  return (
    <>
      {arrival.value && <Summary />}
      {wantedWorksheet.value && <Worksheet {...wantedWorksheet.value} />}
      <Stage offers={all} usual={all.map(({ id }) => id)} />
    </>
  );
}
