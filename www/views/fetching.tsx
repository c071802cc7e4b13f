// Loads the view for fetching a sequence, and warns if the fetched sequence differs from the one in the link.

import { state } from "../state/address";
import { sourcesOf } from "../state/link";
import { fetched } from "../state/remote";
import type { Source } from "../state/source";
import { lazy } from "../ui/lazy";
import { Alert } from "../ui/status";

export const Fetching = lazy(async () => (await import("./download")).Fetching);

function hasChanged({ remote, keys }: Source): boolean {
  const found = remote && fetched.value.get(remote.address);
  if (!found) return false;
  const [range, sum] = keys.slice?.split(":") ?? [];
  const meant = found.slice ? found.slice.join("-") === range && sum : keys.sum;
  return Boolean(meant) && meant !== found.sum;
}

export function ChangedWarnings() {
  return sourcesOf(state.value)
    .filter(hasChanged)
    .map((source, index) => (
      <Alert key={index}>
        <b>{source.name} has changed since this link was made.</b> Its bases have a different checksum, so
        what you see may differ from what the sender saw.
      </Alert>
    ));
}
