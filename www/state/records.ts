import type { Summary } from "../engine/types";

/** Returns the key of a record in a link. This is its name, or its number if the name may not be unique. */
export function recordKey({ records, record_count }: Summary, index: number): string {
  const name = records[index]?.name;
  const isUnique =
    record_count === records.length && records.filter((other) => other.name === name).length === 1;
  return name !== undefined && isUnique ? name : `#${index + 1}`;
}
