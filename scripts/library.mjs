// Builds lib/: the engine as the npm package exports it, with its types.

import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "./lib/shell.mjs";

rmSync(join(root, "lib"), { recursive: true, force: true });
run(process.execPath, ["node_modules/typescript/bin/tsc", "--project", "tsconfig.library.json"]);
cpSync(join(root, "www/engine/wasm"), join(root, "lib/wasm"), { recursive: true });

// The bindings name `Symbol.dispose`, which a user's TypeScript settings may not know.
const types = join(root, "lib/wasm/bitsperbase.d.ts");
writeFileSync(types, `/// <reference lib="esnext.disposable" />\n${readFileSync(types)}`);
