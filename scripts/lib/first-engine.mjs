// The engine of the first download: the whole one, less what only later parts of the page call.
// It is cut from the finished module, so the two share their bindings and write the same bytes.

import binaryen from "binaryen";

/** The exports that Explore needs. Any other is in the whole engine alone. */
const KEPT = [
  /^(memory|start|__(wbindgen|externref|abort|instance)_\w+)$/,
  // Only the whole engine reads features, so only it is asked about them. `curve` is the npm package's.
  /^(__wbg_)?(run|sequencefile)_(?!curve$|step$|decode$|costsByKind$|families$|annotations$|feature)/,
  /^(algorithmsOf|catalog|estimatedSeconds|checkFileSize|checksum|isArchive|needsUnzipping|pack|unpack)$/,
  /^(isAnnotations|startsLikeFormula)$/,
  /^(compare|compress|decompress|generate|shuffle|verify)$/,
];

/** Without these, any format but plain FASTA asks for the whole engine, and so does `mix`. */
const EMPTIED = ["recogniseFormats", "performMix"];

const { Features } = binaryen;

/** No more than the whole engine uses: with others, Binaryen would write encodings that old browsers lack. */
export const FEATURES =
  Features.SIMD128 |
  Features.BulkMemory |
  Features.BulkMemoryOpt |
  Features.SignExt |
  Features.NontrappingFPToInt |
  Features.ReferenceTypes |
  Features.Multivalue |
  Features.MutableGlobals;

/** @param {Uint8Array<ArrayBuffer>} whole */
export function firstEngine(whole) {
  const module = binaryen.readBinary(whole);
  module.setFeatures(FEATURES);
  for (const name of EMPTIED) {
    const { value: emptied } = binaryen.getExportInfo(module.getExport(name));
    module.removeFunction(emptied);
    module.addFunction(emptied, binaryen.i32, binaryen.none, [], module.nop());
  }
  for (const { name } of WebAssembly.Module.exports(new WebAssembly.Module(whole)))
    if (!KEPT.some((pattern) => pattern.test(name))) module.removeExport(name);
  module.runPasses(["remove-unused-module-elements"]);
  return module.emitBinary();
}
