// Encoding with a model of one's own, against the same model in a bare loop in the same interpreter.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../lib/shell.mjs";
import { markdown } from "../lib/tables.mjs";
import { basesOf, inBrowser } from "./measure.mjs";

const LAMBDA = join(root, "examples/lambda.fa");
const TRIES = 11;

/**
 * Runs `work` while Chromium traces it, and gives the seconds between two marks named "model": by the
 * wall, and by their thread's own clock. A run this short is at the mercy of any other program.
 * @param {import("./measure.mjs").Page} page
 * @param {() => Promise<unknown>} work
 */
async function betweenMarks(page, work) {
  const browser = page.context().browser();
  await browser?.startTracing(page, { categories: ["blink.user_timing"] });
  await work();
  /** @type {{ name: string, ts: number, tts: number }[]} */
  const events = JSON.parse(String(await browser?.stopTracing())).traceEvents;
  const [start, end] = events.filter(({ name }) => name === "model").sort((a, b) => a.ts - b.ts);
  if (!start?.tts || !end?.tts) throw new Error("The trace has no thread times for the two marks.");
  return { wall: (end.ts - start.ts) / 1e6, seconds: (end.tts - start.tts) / 1e6 };
}

const MODULES = {
  "quickjs-emscripten-core": "/node_modules/quickjs-emscripten-core/dist/index.mjs",
  "@jitl/quickjs-ffi-types": "/node_modules/@jitl/quickjs-ffi-types/dist/index.mjs",
  "@jitl/quickjs-wasmfile-release-sync": "/node_modules/@jitl/quickjs-wasmfile-release-sync/dist/index.mjs",
  "@jitl/quickjs-wasmfile-release-sync/emscripten-module":
    "/node_modules/@jitl/quickjs-wasmfile-release-sync/dist/emscripten-module.browser.mjs",
};

const BARE_LOOP = `(() => {
  const past = [];
  for (let at = 0; at < bases.length; at++) {
    const base = bases[at];
    predict(past);
    past.push(base);
    learn(base, past);
  }
})()`;

/** @param {import("./measure.mjs").Page} page @param {string} code */
async function bareLoop(page, code) {
  const importMap = `<script type="importmap">${JSON.stringify({ imports: MODULES })}</script>`;
  await page.route("**/bare", (route) => route.fulfill({ contentType: "text/html", body: importMap }));
  await page.route("**/node_modules/**", (route) =>
    route.fulfill({ path: join(root, new URL(route.request().url()).pathname) }),
  );
  await page.goto(new URL("/bare", page.url()).href);
  const bases = [...basesOf(readFileSync(LAMBDA, "latin1"))].map((letter) => "ACGT".indexOf(letter));
  return betweenMarks(page, () =>
    page.evaluate(
      async ({ setup, loop }) => {
        const { newQuickJSWASMModuleFromVariant } = await import("quickjs-emscripten-core");
        const quickjs = await newQuickJSWASMModuleFromVariant(import("@jitl/quickjs-wasmfile-release-sync"));
        const context = quickjs.newContext();
        context.unwrapResult(context.evalCode(setup));
        performance.mark("model");
        context.unwrapResult(context.evalCode(loop));
        performance.mark("model");
      },
      { setup: `${code}\nconst bases = [${bases}];`, loop: BARE_LOOP },
    ),
  );
}

/** @param {import("./measure.mjs").Page} page */
async function inPage(page) {
  await page.locator("input[type=file]").first().setInputFiles(LAMBDA);
  await page.getByRole("button", { name: /^Sequence: lambda/ }).waitFor();
  const { wall, seconds } = await betweenMarks(page, async () => {
    await page.getByTestId("run-model").click();
    await page.getByTestId("time").waitFor();
  });
  const tracing = Number(await page.getByTestId("time").getAttribute("data-seconds")) - wall;
  return { seconds: seconds + Math.max(0, tracing) };
}

const bareOnce = (link = "", code = "") => inBrowser(link, (page) => bareLoop(page, code));

/** @template {{ seconds: number }} T @param {T[]} tries */
const quickest = (tries) => tries.reduce((best, next) => (next.seconds < best.seconds ? next : best));

export async function customModel() {
  const rows = [];
  for (const starter of ["order", "mix"]) {
    const link = `algo=own&starter=${starter}`;
    const code = readFileSync(join(root, `examples/models/${starter}.js`), "utf8");
    // In turn, so that a busy spell of the machine falls on both.
    const bares = [await bareOnce(link, code)];
    const encodings = [await inBrowser(link, inPage)];
    while (bares.length < TRIES) {
      bares.push(await bareOnce(link, code));
      encodings.push(await inBrowser(link, inPage));
    }
    const bare = quickest(bares);
    const ours = quickest(encodings);
    const target = starter === "order" ? "at most 2" : "";
    const figures = [
      bare.seconds.toFixed(3),
      ours.seconds.toFixed(3),
      (ours.seconds / bare.seconds).toFixed(2),
    ];
    rows.push([`\`${starter}\``, ...figures, target]);
  }
  return markdown([["Starter, on lambda", "Bare loop, s", "Encoding, s", "Ratio", "Target"], ...rows]);
}
