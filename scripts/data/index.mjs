// `npm run data`: fetches the data of the tests and benchmarks. docs/data.md is its manual.

import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { stop } from "../lib/shell.mjs";
import { FILES } from "./files.mjs";
import { fill } from "./fill.mjs";
import { EFETCH } from "./ncbi.mjs";

const USAGE = `Usage: npm run data -- FOLDER [--from ADDRESS]

Fetches the public records that tests and benchmarks read, and checks every file in FOLDER.

  --from ADDRESS  a service that answers as NCBI's efetch does; by default NCBI's own`;

/** @param {unknown} error */
const messageOf = (error) => (error instanceof Error ? error.message : String(error));

function readArguments() {
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: { from: { type: "string", default: EFETCH }, help: { type: "boolean", short: "h" } },
    });
    if (values.help) {
      console.log(USAGE);
      process.exit(0);
    }
    const [folder, ...others] = positionals;
    if (!folder || others.length > 0) throw new Error("Give one folder.");
    if (!/^https?:\/\//.test(values.from)) throw new Error("--from takes an http or https address.");
    // npm runs a script in the project's folder, wherever the command was typed.
    return { folder: resolve(process.env.INIT_CWD ?? "", folder), service: values.from };
  } catch (error) {
    console.error(`${messageOf(error)}\n\n${USAGE}`);
    process.exit(2);
  }
}

const { folder, service } = readArguments();
const isRight = await fill(folder, FILES, { service, say: console.log }).catch((error) =>
  stop(`${messageOf(error)}\nWhat was fetched is kept, and the same command goes on from there.`),
);
if (!isRight) process.exitCode = 1;
