// The sizes of a run, and the proof that its stream decodes.

import { transfer } from "comlink";
import { useState } from "preact/hooks";
import { useJob } from "../../engine/job";
import { choiceOf, openReference } from "../../state/open";
import { download } from "../../ui/download";
import { bits, count, decimal, duration, percent } from "../../ui/format";
import { JobStatus } from "../../ui/status";
import { MutualInformation } from "./mutual";
import type { Run } from "./run";

/** Decodes in another worker, so that the plots answer meanwhile. */
function Verdict({ run }: { run: Run }) {
  const job = useJob(
    async ({ engine }) => {
      const { bases, alphabet } = run.outcome.report;
      const [checker, proof] = [engine(), await run.engine.ask((api) => api.proof())];
      const seconds = await checker.ask((api) =>
        api.verify(
          choiceOf(run.state),
          transfer(proof, [proof.stream.buffer, proof.bases.buffer]),
          bases,
          alphabet,
        ),
      );
      checker.release();
      return seconds;
    },
    [run],
  );
  if (job.status === "failed")
    return (
      <span role="alert" class="failed">
        {job.error?.message}
      </span>
    );
  if (job.status === "done")
    return (
      <span class="verified" data-testid="verdict" data-seconds={job.value}>
        ✓ decodes exactly
      </span>
    );
  return <span class="muted">decoding to check… {Math.round(100 * job.progress.value.fraction)}%</span>;
}

/** An archive is of the whole file. If the run was of a part, the whole is encoded in another worker. */
function Saving({ run, onDone }: { run: Run; onDone(): void }) {
  const job = useJob(
    async ({ engine }) => {
      const { state, file } = run;
      const compressWhole = async (worker = engine()) => {
        await openReference(worker, state);
        return worker.ask((api) => api.compress(file, choiceOf(state)));
      };
      const archive = await (state.record || state.region
        ? compressWhole()
        : run.engine.ask((api) => api.archive(file)));
      const name = state.source.keys.example
        ? `${state.source.keys.example}.fa`
        : (state.source.keys.file ?? (state.source.remote ? state.source.name : "sequence.txt"));
      download(archive, `${name.replace(/\.b?gz$/i, "")}.bpb`);
      onDone();
    },
    [run],
  );
  return <JobStatus job={{ ...job, cancel: onDone }} />;
}

export function Headline({ run }: { run: Run }) {
  const { report, seconds, memory } = run.outcome;
  const [saving, setSaving] = useState(false);
  const unit = report.alphabet === "protein" ? "residue" : "base";
  const plain = report.alphabet === "protein" ? `log₂ 20 = ${bits(report.plain_bits)} bits` : "2 bits";
  return (
    <>
      <div class="headline">
        <p class="stat main" data-testid="bits-per-base">
          <b>{decimal(report.bits_per_base, 4)}</b> <span>bits per {unit}</span>
        </p>
        <p class="stat">
          <b>{percent(Math.abs(report.rate))}</b>{" "}
          <span>
            {report.rate < 0 ? "more than" : "saved against"} {plain}
          </span>
        </p>
        <p class="stat">
          <b>{count(report.stream_bytes)} bytes</b>{" "}
          <span data-testid="model-bits">{bits(report.model_bits)} bits of code</span>
        </p>
        <p
          class="stat"
          data-testid="time"
          data-seconds={seconds}
          data-memory={memory}
          title={`To encode, in ${count(Math.ceil(memory / 1e6))} MB of memory`}
        >
          <b>{duration(seconds)}</b> <Verdict run={run} />
        </p>
        <span class="spacer" />
        <button
          type="button"
          disabled={saving}
          title="The whole file, restorable byte for byte"
          onClick={() => setSaving(true)}
        >
          Download archive
        </button>
      </div>
      {saving && <Saving run={run} onDone={() => setSaving(false)} />}
      {report.claimed_bits !== undefined && (
        <p class="note" data-testid="claim">
          <b>The paper's claim:</b> {bits(report.claimed_bits)} bits, or{" "}
          {decimal(report.claimed_bits / report.bases, 4)} per base. That is a count, and no stream of that
          size decodes.
        </p>
      )}
      {run.reference && <MutualInformation run={run} />}
      {report.published && (
        <p class="remarks" data-testid="published">
          This is the papers' {report.published.sequence}. Published:{" "}
          {decimal(report.published.bits_per_base, 4)} bits per base ({report.published.paper}).
        </p>
      )}
      {report.remarks.length > 0 && <p class="remarks">{report.remarks.join(" ")}</p>}
    </>
  );
}
