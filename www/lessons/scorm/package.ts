// A lesson as a SCORM 1.2 package: a zip file with a manifest, and the whole page with the lesson inside.

import { PACKAGED_LESSON_ID } from "../../state/papers";
import { download } from "../../ui/download";
import { writeLessonFile } from "../file";
import { lessonIdOf } from "../identity";
import type { Lesson } from "../page";

const SINGLE_FILE = "bits-per-base.html";
const APP = '<div id="app"></div>';

/** The page as one file. The site has it beside its own page, and the single file is it already. */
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

/** XML cannot hold control characters at all, so they become spaces. */
const escaped = (text: string) =>
  text.replace(/\p{Cc}/gu, " ").replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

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
  // With every "<" escaped, no text of the lesson can end the element.
  const json = (await file.text()).replaceAll("<", "\\u003c");
  const element = `<script type="application/json" id="${PACKAGED_LESSON_ID}">${json}</script>`;
  const page = await singleFile();
  // The page's own script holds these letters too, and comes before the body.
  const at = page.lastIndexOf(APP);
  const files = {
    "imsmanifest.xml": strToU8(manifestOf(lesson)),
    "index.html": strToU8(page.slice(0, at) + element + page.slice(at)),
  };
  download(zipSync(files), `${lesson.title} (SCORM).zip`);
}
