import type { JSX } from "preact";

/**
 * The legend's items for mutations. Some panels draw a deletion as a gap, and others as a bar between
 * letters.
 */
export function MutationKeys({ deletion }: { deletion: JSX.Element }) {
  return (
    <>
      <li>
        <span class="substituted">A</span> changed
      </li>
      <li>
        <span class="inserted">A</span> inserted
      </li>
      <li>{deletion} deleted</li>
    </>
  );
}
