import type { Summary } from "../engine/types";

/** How a link names a record: by name, or by number where names repeat or are not listed. */
export function recordKey({ records, record_count }: Summary, index: number): string {
  const name = records[index]?.name;
  const isUnique =
    record_count === records.length && records.filter((other) => other.name === name).length === 1;
  return name !== undefined && isUnique ? name : `#${index + 1}`;
}
