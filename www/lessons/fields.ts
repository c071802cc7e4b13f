// Reads JSON that may have been edited by hand. Every error names its field.

import { excerpt } from "../state/excerpt";
import type { Json } from "../state/lesson";

export class Fields {
  /** An error starts with `place`, and puts `path` before the name of the field. */
  constructor(
    readonly values: Json,
    readonly place: string,
    readonly path = "",
  ) {}

  static of(value: unknown, place: string, path = ""): Fields {
    if (typeof value === "object" && value !== null && !Array.isArray(value))
      return new Fields(value as Json, place, path);
    throw new Error(`${place}${path && `, “${path.slice(0, -1)}”`}: it must be an object, in { }.`);
  }

  fault(key: string, cause: string): Error {
    return new Error(`${this.place}, “${this.path}${excerpt(key)}”: ${cause}`);
  }

  has(key: string): boolean {
    return this.values[key] !== undefined;
  }

  /** Refuses any other field, because a misspelled field would otherwise be ignored without warning. */
  allow(...keys: string[]): void {
    const stray = Object.keys(this.values).find((key) => !keys.includes(key));
    if (stray !== undefined) throw this.fault(stray, `there is no such field. There are ${keys.join(", ")}.`);
  }

  #take<T>(key: string, wanted: string, fits: (value: unknown) => value is T): T {
    const value = this.values[key];
    if (fits(value)) return value;
    throw this.fault(
      key,
      value === undefined ? `it is missing. It must be ${wanted}.` : `it must be ${wanted}.`,
    );
  }

  text(key: string): string {
    return this.#take(key, "text, in quotes", (value) => typeof value === "string");
  }

  /** Returns text that is not blank. */
  words(key: string): string {
    if (!this.text(key).trim()) throw this.fault(key, "it is empty.");
    return this.text(key);
  }

  number(key: string, least = 0, most = Number.MAX_VALUE): number {
    const wanted =
      most < Number.MAX_VALUE ? `a whole number from ${least} to ${most}` : `a number, ${least} or more`;
    const fits = (value: unknown): value is number =>
      typeof value === "number" &&
      value >= least &&
      value <= most &&
      (most === Number.MAX_VALUE || Number.isInteger(value));
    return this.#take(key, wanted, fits);
  }

  id(key: string): string {
    const fits = (value: unknown): value is string =>
      typeof value === "string" && /^[\w-]{1,40}$/.test(value);
    return this.#take(key, "1 to 40 letters, digits and hyphens, in quotes", fits);
  }

  list(key: string): unknown[] {
    return this.#take(key, "a list, in [ ]", Array.isArray);
  }

  oneOf<Option extends string>(key: string, options: readonly Option[]): Option {
    return this.#take(key, `one of ${options.join(", ")}`, (value): value is Option =>
      options.some((option) => option === value),
    );
  }

  inner(key: string): Fields {
    return Fields.of(this.values[key], this.place, `${this.path}${key}.`);
  }
}

/** Reads JSON that has a `format` and a `version`. Errors call it `what`. */
export function readVersioned(text: string, format: string, what: string, latestVersion = 1): Fields {
  let value: unknown;
  try {
    value = JSON.parse(text.replace(/^\ufeff/, ""));
  } catch (error) {
    throw new Error(`This ${what} is cut off or damaged${whereIn(text, (error as Error).message)}`);
  }
  const fields = Fields.of(value, `This ${what}`);
  if (fields.values.format !== format) throw fields.fault("format", `it must be “${format}”.`);
  if (fields.number("version", 1) > latestVersion)
    throw fields.fault("version", "this one needs a later release.");
  return fields;
}

/**
 * Describes where the JSON is damaged. Browsers report the place in different words, and some do not report
 * it.
 */
function whereIn(text: string, message: string): string {
  const [, line, column] = /line (\d+) column (\d+)/.exec(message) ?? [];
  const lineStart = text
    .split("\n", Number(line) - 1)
    .reduce((length, lineText) => length + lineText.length + 1, 0);
  const position = Number(/position (\d+)/.exec(message)?.[1] ?? lineStart + Number(column));
  if (Number.isNaN(position)) return `: ${message}`;
  const before = text.slice(0, position);
  const step = before.match(/"link"\s*:/g)?.length;
  const field = [...before.matchAll(/"(\w+)"\s*:/g)].at(-1)?.[1];
  const near = [`line ${before.split("\n").length}`, step && `step ${step}`, field && `after “${field}”`];
  return `, at ${near.filter(Boolean).join(", ")}. Look for a missing comma, quote or bracket.`;
}
