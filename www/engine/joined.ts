// Files that are dropped together are joined into one FASTA file. The first header of each file gets that
// file's name, so a link or a demo file still knows where each one starts.

/** Where a record's name is expected, this prefix and a file's name select all the records of that file. */
export const FILE_PREFIX = "file:";

const MARK = / \[file=([^\n\]]*)\]$/;

export async function joinedWithNames(fastas: Blob[], fileNames: string[]): Promise<Blob> {
  const parts = [] as Blob[];
  const taken = new Set<string>();
  for (const [index, fasta] of fastas.entries()) {
    const plain = fileNames[index]?.replace(/[\n\r\]]/g, "_") ?? "";
    const name = taken.has(plain) ? `${plain}#${index + 1}` : plain;
    taken.add(name);
    parts.push(new Blob([(await fasta.text()).replace("\n", () => ` [file=${name}]\n`)]));
  }
  return new Blob(parts);
}

export const startsJoinedFile = (description: string) => MARK.test(` ${description}`);

/** Returns the files that were joined, by name. */
export function joinedFiles(bytes: Uint8Array): Map<string, Uint8Array> {
  const files: { name: string; records: string[] }[] = [];
  for (const record of new TextDecoder().decode(bytes).split(/^(?=>)/m)) {
    const name = MARK.exec(record.split(/\r?\n/, 1)[0] ?? "")?.[1];
    if (name !== undefined) files.push({ name, records: [] });
    files.at(-1)?.records.push(record);
  }
  return new Map(files.map(({ name, records }) => [name, new TextEncoder().encode(records.join(""))]));
}
