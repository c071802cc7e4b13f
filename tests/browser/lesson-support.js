// Lessons that tests write for themselves, and a student's and a teacher's usual actions.

import { deflateRawSync } from "node:zlib";
import { button, downloaded, expect } from "./support.js";

export const lessonOf = (pages, fields = {}) => ({
  format: "bits-per-base lesson",
  version: 2,
  title: "Week 3",
  pages: pages.map((page) => ({ link: "seq=GATTACA&algo=twobit&show=dash", text: "", ...page })),
  ...fields,
});

export const linkTo = (lesson) =>
  `#v=1&lesson=own&written=${deflateRawSync(JSON.stringify(lesson)).toString("base64url")}`;

export const field = (page, name) => page.getByLabel(name, { exact: true });

/** `place` is a page or a frame. */
export async function reply(place, text, isRight) {
  await place.getByTestId("reply").fill(text);
  await place.getByTestId("reply").press("Enter");
  await expect(place.getByTestId("mark")).toContainText(text);
  if (isRight !== undefined)
    await expect(place.getByTestId("mark")).toHaveAttribute("data-right", String(isRight));
}

export const savedWork = (page) =>
  downloaded(page, () => button(page, "Save all my work as a file").first().click());
