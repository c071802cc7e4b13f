// Runs the lesson of a SCORM package. It resumes from the host's data, and keeps the host up to date.

import { computed, effect } from "@preact/signals";
import { type Context, contextOf } from "../../engine/context";
import { state } from "../../state/address";
import type { Course } from "../../state/lesson";
import { askToScore } from "../../state/scoring";
import { hostStatus, learner } from "../../state/scorm";
import { messageOf } from "../../ui/format";
import { answersIn, takeAnswers } from "../carried-answers";
import { courseOf } from "../catalog";
import { questionKindOf } from "../checks";
import { readLessonFile } from "../file";
import { openPage } from "../open";
import { progressIn } from "../progress";
import { Host } from "./host";
import { Reporter } from "./report";
import { suspendDataOf } from "./suspend-data";

/** Typing is sent to the host when it has paused for this long. */
const PAUSE_MS = 500;

/** SCORM gives a name as "Last, First". */
const nameInOrder = (name: string) => name.split(",").reverse().join(" ").trim().replace(/\s+/g, " ");

/** Formats a duration as SCORM's type CMITimespan: hours, minutes and seconds. */
function timespan(milliseconds: number): string {
  const seconds = Math.floor(milliseconds / 1000);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return parts.map((part) => String(part).padStart(2, "0")).join(":");
}

/** Runs `work` outside any component, and releases its workers afterwards. */
async function withWorkers(work: (context: Context) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  await work(contextOf(controller.signal)).finally(() => controller.abort());
}

function keepHostUpToDate(host: Host, course: Course): void {
  const reporter = new Reporter(host, course);
  const send = async () => {
    try {
      const { text, leftOut } = await suspendDataOf(course);
      host.set("cmi.suspend_data", text);
      host.set("cmi.core.lesson_location", state.peek().page ?? "1");
      await withWorkers((context) => reporter.report(context));
      host.commit();
      const warning = `Your answer to step ${leftOut.join(" and ")} is too long for the course to keep. It stays in this browser, so save a hand-in too.`;
      return leftOut.length > 0 ? { isSent: false, problem: warning } : { isSent: true };
    } catch (error) {
      return {
        isSent: false,
        problem: `The course did not take your work, so save a hand-in at the end. ${messageOf(error)}`,
      };
    }
  };
  const sent = computed(() =>
    JSON.stringify([state.value.page, answersIn(course).map(({ tries }) => tries)]),
  );
  const everything = computed(() => JSON.stringify([sent.value, answersIn(course)]));
  let lastSent = "";
  let sending = Promise.resolve();
  effect(() => {
    const snapshot = everything.value;
    const pause = sent.peek() === lastSent ? PAUSE_MS : 0;
    lastSent = sent.peek();
    hostStatus.value = { ...hostStatus.peek(), isSent: false };
    const timer = setTimeout(() => {
      sending = sending.then(send).then((status) => {
        if (everything.peek() === snapshot) hostStatus.value = status;
      });
    }, pause);
    return () => clearTimeout(timer);
  });
  addEventListener("pagehide", () => {
    try {
      host.set("cmi.core.session_time", timespan(performance.now()));
    } finally {
      host.finish();
    }
  });
}

async function resume(host: Host, course: Course): Promise<void> {
  const saved = host.get("cmi.suspend_data");
  if (saved) await takeAnswers(course, saved);
  // The student wrote these models, and the score cannot be computed without running them.
  const { replies } = progressIn(course);
  askToScore(
    replies.flatMap((reply, index) =>
      reply && questionKindOf(course.pages[index]?.check)?.key === "model" ? [reply] : [],
    ),
  );
  // A host drops `suspend_data` unless the visit ends as suspended.
  host.set("cmi.core.exit", "suspend");
  if (host.get("cmi.core.lesson_status") === "not attempted")
    host.set("cmi.core.lesson_status", "incomplete");
}

export async function runPackagedLesson(lessonFile: string): Promise<void> {
  const host = Host.connect();
  if (host) {
    const id = host.get("cmi.core.student_id");
    learner.value = { id, name: nameInOrder(host.get("cmi.core.student_name")) || id || "Student" };
  }
  const course = await courseOf(await readLessonFile(lessonFile));
  try {
    if (!host) throw new Error("No course was found around this page.");
    await resume(host, course);
    keepHostUpToDate(host, course);
  } catch (error) {
    hostStatus.value = {
      isSent: false,
      problem: `${messageOf(error)} Your score is not sent, so save a hand-in at the end.`,
    };
  }
  const place = Number(host?.get("cmi.core.lesson_location"));
  const isStep = Number.isInteger(place) && place >= 1 && place <= course.pages.length + 1;
  document.body.classList.add("packaged");
  openPage(course, isStep ? place : 1, "embed");
}
