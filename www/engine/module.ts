// The engine is compiled once. Workers do the long work; the page keeps a copy for instant answers.

import init, { type Algorithm, catalog } from "./wasm/bitsperbase";
import address from "./wasm/bitsperbase_bg.wasm?url";

export let compiled: WebAssembly.Module;
export let algorithms: Algorithm[] = [];

export async function loadEngine(bytes?: BufferSource): Promise<void> {
  // Not `compileStreaming`: that fails on hosts that do not know the type of a .wasm file.
  compiled = await WebAssembly.compile(bytes ?? (await (await fetch(address)).arrayBuffer()));
  await init({ module_or_path: compiled });
  algorithms = catalog();
}

export function algorithmOf(id: string): Algorithm | undefined {
  return algorithms.find((algorithm) => algorithm.id === id);
}
