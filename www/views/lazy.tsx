// Parts of the page that the first result does not wait for.

import type { JSX } from "preact";
import { useJob } from "../engine/job";
import { Alert } from "../ui/status";

type Later = typeof import("./later");

let loaded: Later | undefined;

/** The component of this name in `later.ts`, which is fetched when first shown. */
export function lazy<Name extends keyof Later>(name: Name) {
  return (props: Parameters<Later[Name]> extends [infer Props] ? Props : object) => {
    const job = useJob(async () => {
      loaded ??= await import("./later");
    }, []);
    if (job.error) return <Alert>This part of the page did not load. Check the network, then reload.</Alert>;
    const Component = loaded?.[name] as ((own: typeof props) => JSX.Element) | undefined;
    return Component ? <Component {...(props as typeof props & object)} /> : null;
  };
}
