// Saves a lesson as a SCORM 1.2 package: a zip file with a manifest, and the whole page with the lesson in
// it.

import { PACKAGED_LESSON_ID } from "../../state/class-files";
import type { Lesson } from "../../state/lesson";
import { download } from "../../ui/download";
import { xmlSafe } from "../../ui/xml";
import { writeLessonFile } from "../file";
import { lessonIdOf } from "../identity";

const SINGLE_FILE = "bits-per-base.html";
const APP = '<div id="app"></div>';

/** Returns the page as one file. The site fetches it, and the single file rebuilds it from its document. */
async function singleFile(): Promise<string> {
  if (import.meta.env.MODE === "single") {
    const scripts = 'meta, title, link, script[type="module"], style:first-of-type';
    const head = [...document.head.querySelectorAll(scripts)].map(({ outerHTML }) => outerHTML).join("\n");
    return `<!doctype html>\n<html lang="en"><head>${head}</head><body>${APP}</body></html>\n`;
  }
  const response = await fetch(SINGLE_FILE).catch(() => undefined);
  const page = response?.ok ? await response.text() : "";
  if (page.includes(APP)) return page;
  throw new Error(
    `A package holds ${SINGLE_FILE}, which could not be fetched from this site. Are you offline?`,
  );
}

const escaped = (text: string) =>
  xmlSafe(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** The SCORM 1.2 Content Aggregation Model describes this file. */
function manifestOf(lesson: Lesson): string {
  const title = `<title>${escaped(lesson.title)}</title>`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="bits-per-base-${lessonIdOf(lesson)}" version="1"
  xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
  xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata><schema>ADL SCORM</schema><schemaversion>1.2</schemaversion></metadata>
  <organizations default="course">
    <organization identifier="course">
      ${title}
      <item identifier="lesson" identifierref="page">${title}</item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="page" type="webcontent" adlcp:scormtype="sco" href="index.html">
      <file href="index.html"/>
    </resource>
  </resources>
</manifest>
`;
}

export async function saveScormPackage(lesson: Lesson): Promise<void> {
  const { strToU8, zipSync } = await import("fflate");
  const [file] = await writeLessonFile(lesson);
  // Every "<" is escaped, so that no text in the lesson can close the script element.
  const json = (await file.text()).replaceAll("<", "\\u003c");
  const element = `<script type="application/json" id="${PACKAGED_LESSON_ID}">${json}</script>`;
  const page = await singleFile();
  // The last match is the real element. The page's script contains the same text, and comes before the body.
  const at = page.lastIndexOf(APP);
  const files = {
    "imsmanifest.xml": strToU8(manifestOf(lesson)),
    "index.html": strToU8(page.slice(0, at) + element + page.slice(at)),
  };
  download(zipSync(files), `${lesson.title} (SCORM).zip`);
}
