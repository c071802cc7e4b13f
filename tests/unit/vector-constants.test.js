// The build's change to the engine's vector constants.

import { readFileSync } from "node:fs";
import binaryen from "binaryen";
import { expect, test } from "vitest";
import { PLAIN_ENGINE } from "../../scripts/lib/toolchain.mjs";
import { withConstantsAsGlobals } from "../../scripts/lib/vector-constants.mjs";

/** Its function adds one constant twice, and a zero, and returns a lane of the sum. */
const MODULE = `(module
  (memory 1)
  (func (export "lane") (param $start i32) (result i32)
    (i32x4.extract_lane 2
      (i32x4.add
        (i32x4.add (i32x4.splat (local.get $start)) (v128.const i32x4 1 2 3 4))
        (i32x4.add (v128.const i32x4 1 2 3 4) (v128.const i32x4 0 0 0 0))))))`;

function binaryOf(text) {
  const module = binaryen.parseText(text);
  module.setFeatures(binaryen.Features.SIMD128);
  return module.emitBinary();
}

test("equal constants become one global, a zero stays, and the result is the same", async () => {
  const changed = withConstantsAsGlobals(binaryOf(MODULE));
  const text = binaryen.readBinary(changed).emitText();
  const globals = text.slice(0, text.lastIndexOf("(func $"));
  const code = text.slice(globals.length);
  expect(globals.match(/\(global /g)).toHaveLength(1);
  expect(code.match(/global\.get/g)).toHaveLength(2);
  expect(code.match(/v128\.const[^)]*/g)).toEqual([`v128.const i32x4${" 0x00000000".repeat(4)}`]);
  const { instance } = await WebAssembly.instantiate(changed);
  expect(instance.exports.lane(10)).toBe(16);
});

// If Binaryen changed its text format, the pattern would match nothing, and the build would not notice.
test("the built engine has its constants in globals", () => {
  const globalsIn = (file) => binaryen.readBinary(readFileSync(file)).getNumGlobals();
  expect(globalsIn("www/engine/wasm/bitsperbase_bg.wasm") - globalsIn(PLAIN_ENGINE)).toBeGreaterThan(20);
});
