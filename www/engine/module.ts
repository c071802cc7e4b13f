// The compiled engine. Workers do the long work, and the page has its own instance for instant answers.

import { compileFrom, type OnDownload } from "./compile";
import { CUSTOM_MODEL } from "./custom-model";
import init, { type Algorithm, catalog } from "./wasm/bitsperbase";
import address from "./wasm/bitsperbase_bg.wasm?url";

export let compiled: WebAssembly.Module;
export let algorithms: Algorithm[] = [];

async function start(module: WebAssembly.Module): Promise<void> {
  compiled = module;
  await init({ module_or_path: compiled });
  algorithms = catalog();
}

export const downloadEngine = async (onDownload: OnDownload) => start(await compileFrom(address, onDownload));

/** Starts the engine from its bytes, where there is no server to download it from. */
export const loadEngine = async (bytes: BufferSource) => start(await WebAssembly.compile(bytes));

export function algorithmOf(id: string): Algorithm | undefined {
  return [...algorithms, CUSTOM_MODEL].find((algorithm) => algorithm.id === id);
}
