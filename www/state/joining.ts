// Joins several files, of any format, as the records of one file.

import type { Context } from "../engine/context";
import { joinedWithNames } from "../engine/joined";
import { state } from "./address";
import { naming, noteOrigin, stem, sumOfFile } from "./files";
import { sourcesOf } from "./link";
import { openIn } from "./open";
import { fromFile, type Source } from "./source";

export interface Joined {
  source: Source;
  isDna: boolean;
}

export async function join(context: Context, files: Pick<Source, "name" | "load">[]): Promise<Joined> {
  const engine = context.engine();
  const parts: Blob[] = [];
  const warnings: string[] = [];
  let isDna = true;
  for (const { name, load } of files) {
    const summary = await openIn(engine, "sequence", await load()).catch(naming(name));
    isDna &&= summary.alphabet === "dna";
    warnings.push(...summary.warnings.map((warning) => `${name}: ${warning}`));
    parts.push(await engine.ask((api) => api.fasta(stem(name))));
  }
  engine.release();
  // A link of release 1 asks for the checksum of these files as release 1 joined them, without their names.
  const missing = sourcesOf(state.value).filter(({ isMissing }) => isMissing);
  const sum = missing.length > 0 && (await sumOfFile(new Blob(parts), context));
  const names = files.map(({ name }) => stem(name));
  const whole = missing.some(({ keys }) => keys.sum === sum)
    ? new Blob(parts)
    : await joinedWithNames(parts, names);
  const source = await fromFile(noteOrigin(whole, { warnings }), `${files.length} files.fa`, context);
  return { source, isDna };
}
