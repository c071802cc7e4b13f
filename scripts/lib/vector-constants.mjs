// Moves the engine's vector constants into globals. V8 on x86 builds such a constant again at each use, with
// three instructions, but reads a global with one. docs/benchmarks.md says how much time this saves.

import binaryen from "binaryen";

const { Features } = binaryen;

/** The engine uses only these features. With others, Binaryen would write encodings that old browsers lack. */
const FEATURES =
  Features.SIMD128 |
  Features.BulkMemory |
  Features.BulkMemoryOpt |
  Features.SignExt |
  Features.NontrappingFPToInt |
  Features.ReferenceTypes |
  Features.Multivalue |
  Features.MutableGlobals;

/** A constant of zeros is left alone, because V8 builds it with one instruction. */
const CONSTANT = /\(v128\.const i32x4(?!( 0x0+){4}\))[^)]*\)/g;

/** @param {Uint8Array<ArrayBuffer>} bytes */
export function withConstantsAsGlobals(bytes) {
  const module = binaryen.readBinary(bytes);
  module.setFeatures(FEATURES);
  /** @type {Map<string, string>} */
  const names = new Map();
  const text = module.emitText().replace(CONSTANT, (constant) => {
    if (!names.has(constant)) names.set(constant, `$lanes${names.size}`);
    return `(global.get ${names.get(constant)})`;
  });
  // They are mutable only so that no compiler folds them back.
  const globals = [...names].map(([constant, name]) => `\n (global ${name} (mut v128) ${constant})`);
  const changed = binaryen.parseText(text.replace(/(?=\n \(memory )/, () => globals.join("")));
  changed.setFeatures(FEATURES);
  return changed.emitBinary();
}
