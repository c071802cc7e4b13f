// The dialog for handing out a lesson as a link, a file or a SCORM package.

import { resultOf, useJob } from "../../engine/job";
import { LinkAndCode } from "../../share/link";
import { attempt } from "../../state/faults";
import type { Lesson } from "../../state/lesson";
import { addressWith } from "../../state/link";
import { download } from "../../ui/download";
import { Modal } from "../../ui/modal";
import { JobStatus } from "../../ui/status";
import { courseOf, fitsInLink, keep } from "../catalog";
import { carriedBy, writeLessonFile } from "../file";
import { saveScormPackage } from "../scorm/package";

export function Publish({ lesson, onClose }: { lesson: Lesson; onClose(): void }) {
  const job = useJob(() => courseOf(lesson), [lesson]);
  const course = resultOf(job);
  const carried = course ? [...new Set(carriedBy(course).map(({ name }) => name))] : [];
  const save = (checked: Lesson) => {
    onClose();
    attempt(async () => {
      const [file, written] = await writeLessonFile(checked);
      await keep(written);
      download(file, `${checked.title}.bpblesson`);
    });
  };
  return (
    <Modal title="Hand out the lesson" onClose={onClose}>
      <div class="stack">
        <JobStatus job={job} />
        {course && (
          <>
            <button type="button" onClick={() => save(course)}>
              Save as a .bpblesson file
            </button>
            <p class="muted">
              Students drop the file on the page. It carries its sequences, and you can open it again to edit
              it.
            </p>
            <div class="toolbar">
              <button type="button" onClick={() => attempt(() => saveScormPackage(course))}>
                Save as a SCORM package
              </button>
              <span class="muted">Moodle, Canvas or Blackboard runs it and takes the score.</span>
            </div>
            {carried.length > 0 || !fitsInLink(course) ? (
              <p class="note">
                There is no link, because {carried.length > 0 ? carried.join(" and ") : "the lesson"} is too
                long to fit in one.
              </p>
            ) : (
              <LinkAndCode link={addressWith(course.keys)} />
            )}
          </>
        )}
      </div>
    </Modal>
  );
}
