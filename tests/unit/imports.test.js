// Each folder of www/ imports only from those before it in the table of docs/architecture.md.

import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const table = readFileSync("docs/architecture.md", "utf8").match(/^\| In `www\/`.*(?:\r?\n\|.*)+/m)[0];
const firstCells = table.match(/^\|[^|]+/gm).slice(1);
const ORDER = firstCells.join("").match(/[\w-]+(?=\/`)/g);

/** Any relative path that is imported or exported from: types, styles and later fetches included. */
const IMPORTED = /(?<=\b(?:from |import |import\(\s*)")\.[^"]+/g;

const sources = readdirSync("www", { recursive: true })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => /\.(tsx?|css)$/.test(path));

/** Styles import no code, so they come first. The files at the top of www/ come last. */
function rank(path) {
  const [folder, ...rest] = path.split("/");
  return rest.length > 0 ? ORDER.indexOf(folder) : ORDER.length;
}

function importsAgainstOrder(path, text) {
  const targets = (text.match(IMPORTED) ?? []).map((target) => posix.join(posix.dirname(path), target));
  const asFile = (target) => (ORDER.includes(target) ? `${target}/index` : target);
  return targets.filter((target) => rank(asFile(target)) > rank(path)).map((target) => `${path} → ${target}`);
}

test("the table lists every folder of code", () => {
  const code = sources.filter((path) => path.includes("/") && !path.endsWith(".css"));
  expect(ORDER.toSorted()).toEqual([...new Set(code.map((path) => path.split("/")[0]))].sort());
});

test("imports run one way", () => {
  const against = sources.flatMap((path) => importsAgainstOrder(path, readFileSync(`www/${path}`, "utf8")));
  expect(against).toEqual([]);
});

test("every way of importing is seen", () => {
  const text = `import type { A } from "../views/a"; import "../views/b.css"; import("../stage");
    export * from "../app"; import { c } from "../engine/c"; import { d } from "./d";`;
  expect(importsAgainstOrder("ui/x.ts", text)).toEqual(
    ["views/a", "views/b.css", "stage", "app"].map((target) => `ui/x.ts → ${target}`),
  );
});

test("every shared signal is declared in state/", () => {
  const declaresSignal = (path) =>
    /^(export )?const \w+ = signal\b/m.test(readFileSync(`www/${path}`, "utf8"));
  const files = sources.filter(declaresSignal);
  expect(files).toContain("state/address.ts");
  expect(files.filter((path) => !path.startsWith("state/"))).toEqual([]);
});
