// Shows a run's size beside the plain size and the size with gzip, so that the reader can judge the number.

import { resultOf, useJob } from "../../engine/job";
import { afterSearches } from "../../results/parted-search";
import type { Run } from "../../results/run";
import { sequenceInputs } from "../../state/open";
import { decimal } from "../../ui/format";

/** gzip is slow on DNA and looks back only 32 kB, so the start of a long sequence is a fair sample. */
const GZIP_BASES = 5_000_000;

function useGzip({ engine, summary, setup }: Run) {
  return useJob(async (context) => {
    await afterSearches(context);
    const bases = await engine.ask((api) => api.firstBases(GZIP_BASES));
    const worker = context.engine({ quiet: true });
    const bitsPerBase = await worker.ask((api) => api.gzipBitsPerBase(bases, summary.alphabet));
    worker.release();
    return bitsPerBase;
  }, sequenceInputs(setup));
}

export function Scale({ run }: { run: Run }) {
  const { bases, bits_per_base: size, plain_bits: plain } = run.outcome.report;
  const job = useGzip(run);
  const gzip = resultOf(job);
  const longest = Math.max(size, plain, gzip ?? 0);
  const row = (name: string, bits: number | undefined, kind = "") => (
    <div class={kind}>
      <dt>{name}</dt>
      <dd>
        {bits === undefined ? (
          <span>{job.status === "failed" ? "failed" : "measuring…"}</span>
        ) : (
          <>
            <span class="length" style={{ flexGrow: bits / longest }} />
            <span class="figure">{decimal(bits, 2)}</span>
          </>
        )}
      </dd>
    </div>
  );
  return (
    <dl class="scale" data-testid="scale">
      {row(bases > GZIP_BASES ? `gzip, first ${GZIP_BASES / 1e6} Mb` : "gzip", gzip)}
      {row("plain", plain)}
      {row("this", size, "is-result")}
    </dl>
  );
}
