// What the build does for the interpreter of a custom model.

const DEFAULT_ADDRESS = 'new URL("emscripten-module.wasm",import.meta.url)';

/**
 * The page gives QuickJS its compiled module, so the default address is removed. It would put a
 * second copy of the module in the single file.
 * @returns {import("vite").Plugin}
 */
export const interpreter = () => ({
  name: "interpreter",
  enforce: "pre",
  transform: (code, id) =>
    id.includes("emscripten-module") ? code.replace(DEFAULT_ADDRESS, 'new URL("about:blank")') : undefined,
});
