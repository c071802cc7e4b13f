import type { ComponentChildren } from "preact";
import { useContext } from "preact/hooks";
import { resultOf } from "../../engine/job";
import { type Compared, Comparing } from "../../results/differences";
import { JobStatus } from "../../ui/status";
import { Frame } from "../frame";

/** Shows the progress of the search for differences, and then `children`. */
export function WhenCompared({ children }: { children(compared: Compared): ComponentChildren }) {
  const job = useContext(Comparing);
  const compared = job && resultOf(job);
  if (compared) return <>{children(compared)}</>;
  return (
    <Frame>
      <div>{job && <JobStatus job={job} />}</div>
    </Frame>
  );
}
