// Running the lesson of a SCORM package: resuming it from the host, and keeping the host up to date.

import { computed, effect } from "@preact/signals";
import { Engine } from "../../engine/client";
import type { Context } from "../../engine/job";
import { askToScore } from "../../model/asked";
import { state } from "../../state/address";
import { messageOf } from "../../ui/format";
import { answersIn, takeAnswers } from "../carried-answers";
import { type Course, courseOf } from "../catalog";
import { kindOf } from "../checks";
import { readLessonFile } from "../file";
import { openPage } from "../open";
import { learner, progressIn } from "../progress";
import { Host } from "./host";
import { Reporter } from "./report";
import { hostStatus } from "./status";
import { suspendDataOf } from "./suspend-data";

/** Typing is sent to the host when it has paused for this long. */
const PAUSE_MS = 500;

/** SCORM gives a name as "Last, First". */
const nameInOrder = (name: string) => name.split(",").reverse().join(" ").trim().replace(/\s+/g, " ");

/** SCORM's type CMITimespan: hours, minutes and seconds. */
function timespan(milliseconds: number): string {
  const seconds = Math.floor(milliseconds / 1000);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return parts.map((part) => String(part).padStart(2, "0")).join(":");
}

/** Lends `work` workers that no component owns, and gives them back. */
async function withWorkers(work: (context: Context) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  const engine = () => {
    const borrowed = new Engine({ onCrash: () => {} });
    controller.signal.addEventListener("abort", () => borrowed.release());
    return borrowed;
  };
  await work({ engine, report: () => {}, signal: controller.signal }).finally(() => controller.abort());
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
  // These models are the student's own, and the score needs them to be run.
  const { replies } = progressIn(course);
  askToScore(
    replies.flatMap((reply, index) =>
      reply && kindOf(course.pages[index]?.check)?.key === "model" ? [reply] : [],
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
