// Builds the engine for the browser into www/engine/wasm/.

import { existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { root, run } from "./lib/shell.mjs";
import { PLAIN_ENGINE, TARGET, wasmToolchain } from "./lib/toolchain.mjs";

const FEATURES = [
  "simd",
  "bulk-memory",
  "bulk-memory-opt",
  "sign-ext",
  "nontrapping-float-to-int",
  "reference-types",
  "multivalue",
  "mutable-globals",
];

/** The engine gzips better if functions are not inlined, and are sorted by name. */
const SHRINK = ["-Os", "--one-caller-inline-max-function-size=20", "--reorder-functions-by-name"];

const { cargo, args, env, folder } = wasmToolchain();
// The page must not carry the folder names of whoever built it.
const flags = ["-Ctarget-feature=+simd128", `--remap-path-prefix=${homedir()}=~`];
run(
  cargo,
  [
    "build",
    "--locked",
    "--lib",
    "--no-default-features",
    "--profile=wasm",
    `--target=${TARGET}`,
    `--target-dir=${folder}`,
    ...args,
  ],
  { ...env, CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f") },
);

const compiled = join(root, folder, TARGET, "wasm/bitsperbase.wasm");
const draft = join(root, "target/bindings");
const bindings = join(root, "www/engine/wasm");
const MODULE = "bitsperbase_bg.wasm";
const finished = join(bindings, MODULE);

if (
  !existsSync(finished) ||
  !existsSync(PLAIN_ENGINE) ||
  statSync(finished).mtimeMs < statSync(compiled).mtimeMs
) {
  run("cargo", [
    "run",
    "--locked",
    "--quiet",
    "--package=bindgen",
    "--example=bindgen",
    "--target-dir=target/bindgen",
    "--",
    compiled,
    draft,
  ]);
  const module = join(draft, MODULE);
  const enabled = FEATURES.map((feature) => `--enable-${feature}`);
  run(process.execPath, [
    "node_modules/binaryen/bin/wasm-opt",
    ...SHRINK,
    "--strip-debug",
    ...enabled,
    module,
    "-o",
    PLAIN_ENGINE,
  ]);
  const { withConstantsAsGlobals } = await import("./lib/vector-constants.mjs");
  writeFileSync(module, withConstantsAsGlobals(readFileSync(PLAIN_ENGINE)));
  mkdirSync(bindings, { recursive: true });
  // The module is moved last, because its date shows that all three files are up to date.
  for (const file of ["bitsperbase.js", "bitsperbase.d.ts", MODULE])
    renameSync(join(draft, file), join(bindings, file));
}
