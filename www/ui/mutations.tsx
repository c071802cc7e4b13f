import type { JSX } from "preact";

/** How mutations are marked. A deletion is a gap in some views, and a bar between letters in others. */
export function MutationKey({ deletion }: { deletion: JSX.Element }) {
  return (
    <p class="mutations">
      <span>
        <span class="substituted">A</span> substitution
      </span>
      <span>
        <span class="inserted">A</span> insertion
      </span>
      <span>{deletion} deletion</span>
    </p>
  );
}
