// The files of one folder of src/ do not import each other in a circle.

import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

/** Returns the names that `text` takes from the other files of its folder. Its tests do not count. */
function siblingsUsedBy(text) {
  const code = text.split(/^#\[cfg\(test\)\]\nmod \w+ \{/m)[0].replace(/^\s*\/\/.*$/gm, "");
  const paths = [...code.matchAll(/\bsuper::(\{[^}]*\}|\w+)/g)];
  return paths.flatMap(([, path]) => path.match(/\w+/g));
}

/** `imports` maps each module to those that it uses. */
function firstCircle(imports, path = [], next = Object.keys(imports)) {
  for (const module of next) {
    if (path.includes(module)) return [...path.slice(path.indexOf(module)), module];
    const circle = firstCircle(imports, [...path, module], imports[module] ?? []);
    if (circle) return circle;
  }
}

test("no folder of the engine has an import circle", () => {
  const files = readdirSync("src", { recursive: true }).map((path) => path.replaceAll("\\", "/"));
  const folders = new Map();
  for (const file of files.filter((path) => path.endsWith(".rs") && !path.endsWith("/mod.rs"))) {
    const imports = folders.get(posix.dirname(file)) ?? {};
    imports[posix.basename(file, ".rs")] = siblingsUsedBy(readFileSync(`src/${file}`, "utf8"));
    folders.set(posix.dirname(file), imports);
  }
  const circles = [...folders].map(([folder, imports]) => [folder, firstCircle(imports)]);
  expect(circles.filter(([, circle]) => circle)).toEqual([]);
});

test("a circle through several files is found", () => {
  const texts = { a: "use super::b::B;", b: "use super::{d, c};", c: "fn f() { super::a::g() }" };
  const imports = Object.fromEntries(
    Object.entries(texts).map(([name, text]) => [name, siblingsUsedBy(text)]),
  );
  expect(firstCircle(imports)).toEqual(["a", "b", "c", "a"]);
});
