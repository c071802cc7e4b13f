// Other ways to get a sequence: fetching one, generating one, or shuffling the current one.

import { useState } from "preact/hooks";
import type { Pattern } from "../engine/types";
import { state, update } from "../state/address";
import { bring } from "../state/arrival";
import { chooseSource } from "../state/choosing";
import { excerpt } from "../state/excerpt";
import { agreed, sliceOf } from "../state/remote";
import { NO_FOCUS, numberIn } from "../state/settings";
import { fromFile, fromKeys } from "../state/source";
import { Field, Select } from "../ui/field";
import { Form } from "../ui/form";

export function FetchForm() {
  const submit = (form: HTMLFormElement) => {
    const typed = String(new FormData(form).get("name")).trim();
    bring("source", async () => {
      const [ncbi, region] = typed.includes("/") ? [] : typed.split(/:\s*(.*)/);
      if (region !== undefined && !sliceOf(region))
        throw new Error(`"${excerpt(region)}" is not a region. Write START-END, counting from 1.`);
      const source = fromKeys(ncbi === undefined ? { url: typed } : { ncbi });
      return () => {
        // The user pressed Fetch, so the page need not ask for consent again.
        agreed.value = source?.remote?.address;
        if (source) chooseSource(source, { region: sliceOf(region)?.join("-") });
      };
    });
  };
  return (
    <details>
      <summary>Fetch by accession or address</summary>
      <Form class="stack" onSubmit={submit}>
        <div class="row unbroken">
          <input
            name="name"
            required
            aria-label="NCBI accession or https address"
            placeholder="NC_001416.1"
            spellcheck={false}
          />
          <button type="submit">Fetch</button>
        </div>
        <small>
          Add <code>:1-5000</code> to an accession for a region. NCBI, or the address’s server, learns what is
          asked for, your network address, this page’s site and your browser (its origin and user agent).
        </small>
      </Form>
    </details>
  );
}

const PATTERNS: Record<Pattern, string> = {
  random: "Random",
  markov: "Markov chain",
  repeat: "A repeat",
  inverted: "An inverted repeat",
  tandem: "A mutated tandem repeat",
};

export function Generator() {
  const [pattern, setPattern] = useState<Pattern>("repeat");
  const [length, setLength] = useState<string>();
  const [seed, setSeed] = useState<string>();
  const seedNumber = () => numberIn(seed, "seed", { whole: true }) ?? 1;
  const generate = () =>
    bring("source", async (context) => {
      const bases = numberIn(length, "length", { whole: true }) ?? 1000;
      const start = seedNumber();
      const file = await context.engine().ask((api) => api.generate(pattern, bases, start));
      const source = await fromFile(file, `${pattern}.fa`, context);
      return () => chooseSource(source);
    });
  const isShuffled = state.value.shuffle !== undefined;
  const shuffle = () =>
    bring("source", async () => {
      const start = isShuffled ? undefined : String(seedNumber());
      return () => update({ shuffle: start, ...NO_FOCUS });
    });
  return (
    <details>
      <summary>Generate or shuffle</summary>
      <div class="stack">
        <Select label="Pattern" value={pattern} onChange={(chosen) => setPattern(chosen as Pattern)}>
          {Object.entries(PATTERNS).map(([value, name]) => (
            <option key={value} value={value}>
              {name}
            </option>
          ))}
        </Select>
        <div class="row">
          <Field label="Length" value={length} placeholder="1000" inputMode="numeric" onCommit={setLength} />
          <Field label="Seed" value={seed} placeholder="1" inputMode="numeric" onCommit={setSeed} />
        </div>
        <div class="toolbar">
          <button type="button" onClick={generate}>
            Generate
          </button>
          <button type="button" onClick={shuffle}>
            {isShuffled ? "Undo the shuffle" : "Shuffle the current one"}
          </button>
        </div>
        <small>
          A shuffle puts the same bases in a random order. Use it as a control for any saving that you see.
        </small>
      </div>
    </details>
  );
}
