// The cards in the list of lessons.

import type { ComponentChildren } from "preact";
import { attempt } from "../state/faults";
import type { Course, Lesson } from "../state/lesson";
import { wantedWorksheet } from "../state/writing";
import { download } from "../ui/download";
import { counted } from "../ui/format";
import { Item, Menu } from "../ui/menu";
import { courseOf } from "./catalog";
import { deleteDraft, openDraft, startFromCopy } from "./editor/draft";
import { lessonJson } from "./format";
import { openPage } from "./open";
import { progressIn } from "./progress";
import { saveScormPackage } from "./scorm/package";

const NO_BREAK_SPACE = "\u00a0";

interface CardProps {
  title: string;
  about?: string;
  children: ComponentChildren;
}

export function Card({ title, about, children }: CardProps) {
  return (
    <li>
      <h3>{title}</h3>
      <p>{about}</p>
      <div class="toolbar">{children}</div>
    </li>
  );
}

interface ToolsProps {
  /** The accessible names of the buttons use this name for the lesson. */
  name: string;
  /** A teacher's lesson is checked only when it is needed, because it may be unfinished. */
  load(): Promise<Course>;
  children?: ComponentChildren;
}

function TeacherTools({ name, load, children }: ToolsProps) {
  const print = async (hasAnswers: boolean) => {
    wantedWorksheet.value = { course: await load(), hasAnswers };
  };
  const present = async () => openPage(await load(), 1, "present");
  return (
    <>
      <button type="button" aria-label={`Present ${name}`} onClick={() => attempt(present)}>
        Present
      </button>
      <Menu label={`More for ${name}`}>
        <Item action={() => print(false)}>Print a worksheet</Item>
        <Item action={() => print(true)}>Print it with answers</Item>
        <Item about="For Moodle, Canvas or Blackboard" action={async () => saveScormPackage(await load())}>
          Save as a SCORM package
        </Item>
        {children}
      </Menu>
    </>
  );
}

export function LessonCard({ course, number }: { course: Course; number: number }) {
  const answered = progressIn(course).replies.filter((reply) => reply !== null).length;
  const name = `lesson ${number}`;
  const size = `${counted(course.pages.length, "step")}${answered > 0 ? `, ${answered} answered` : ""}.`;
  return (
    <Card
      title={`${number}. ${course.title}`}
      about={`${course.about} ${size.replaceAll(" ", NO_BREAK_SPACE)}`}
    >
      <button type="button" class="primary" aria-label={`Start ${name}`} onClick={() => openPage(course, 1)}>
        Start
      </button>
      <TeacherTools name={name} load={async () => course} />
      <span class="spacer" />
      <button
        type="button"
        class="link"
        aria-label={`Copy and edit ${name}`}
        onClick={() => startFromCopy(course)}
      >
        Copy and edit
      </button>
    </Card>
  );
}

export function DraftCard({ draftKey, lesson }: { draftKey: string; lesson: Lesson }) {
  const title = lesson.title || "Untitled";
  const saveAndDelete = () => {
    download(JSON.stringify(lessonJson(lesson), null, 2), `${title}.bpblesson`);
    deleteDraft(draftKey);
  };
  return (
    <Card title={title} about={`${counted(lesson.pages.length, "step")}.`}>
      <button type="button" class="primary" aria-label={`Edit ${title}`} onClick={() => openDraft(draftKey)}>
        Edit
      </button>
      <TeacherTools name={title} load={() => courseOf(lesson)}>
        <Item about="The copy has separate answers and marks." action={() => startFromCopy(lesson)}>
          Copy and edit
        </Item>
        <Item about="The lesson is saved as a file first." action={saveAndDelete}>
          Delete
        </Item>
      </TeacherTools>
    </Card>
  );
}
