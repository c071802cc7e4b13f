// V8 on x86 builds a constant of four lanes anew at each use, in three instructions. Reading a
// global takes one, which makes `mix` several percent faster in Chromium.

import binaryen from "binaryen";

const { Features } = binaryen;

/** These are all that the engine uses. With others, Binaryen would write encodings that old browsers lack. */
const FEATURES =
  Features.SIMD128 |
  Features.BulkMemory |
  Features.BulkMemoryOpt |
  Features.SignExt |
  Features.NontrappingFPToInt |
  Features.ReferenceTypes |
  Features.Multivalue |
  Features.MutableGlobals;

/** Zeros cost nothing. */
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
