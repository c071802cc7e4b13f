// Saves an archive of the whole file. If the run covered only a part, another worker encodes the whole file.

import type { Context } from "../../engine/context";
import { useJob } from "../../engine/job";
import type { Run } from "../../results/run";
import { ZIPPED } from "../../state/files";
import { fileStem } from "../../state/names";
import { choiceOf, openReference } from "../../state/open";
import { download } from "../../ui/download";
import { JobStatus } from "../../ui/status";

async function archiveOf(context: Context, { setup, file, engine }: Run): Promise<[Blob, name: string]> {
  const { source, record, region, shuffle } = setup;
  if (shuffle !== undefined) {
    const shuffled = await engine.ask((api) => api.fasta(fileStem(setup)));
    return [await engine.ask((api) => api.archive(shuffled)), `${fileStem(setup)}.fa`];
  }
  const name = source.keys.example
    ? `${source.keys.example}.fa`
    : (source.keys.file ?? (source.remote ? source.name : "sequence.txt"));
  if (!record && !region) return [await engine.ask((api) => api.archive(file)), name];
  const worker = context.engine();
  await openReference(worker, setup);
  return [await worker.ask((api) => api.compress(file, choiceOf(setup))), name];
}

export function Saving({ run, onDone }: { run: Run; onDone(): void }) {
  const job = useJob(
    async (context) => {
      const [archive, name] = await archiveOf(context, run);
      download(archive, `${name.replace(ZIPPED, "")}.bpb`);
      onDone();
    },
    [run],
  );
  return <JobStatus job={{ ...job, cancel: onDone }} />;
}
