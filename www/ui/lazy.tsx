// Loads parts of the page on demand, so that the first result does not wait for them.

import type { FunctionComponent } from "preact";
import { useJob } from "../engine/job";
import { Alert } from "./status";

/** Returns a component whose code is fetched when it is first shown. */
export function lazy<Props extends object>(load: () => Promise<FunctionComponent<Props>>) {
  let Loaded: FunctionComponent<Props> | undefined;
  return (props: Props) => {
    const job = useJob(async () => {
      Loaded ??= await load();
    }, []);
    if (job.error)
      return (
        <Alert>This part of the page did not load. Check the network, then reload. {job.error.message}</Alert>
      );
    return Loaded ? <Loaded {...props} /> : null;
  };
}
