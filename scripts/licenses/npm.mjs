// Finds the npm packages that the page ships: those that www/ imports, and their dependencies.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../lib/shell.mjs";
import { noticeIn } from "./notice.mjs";

const IMPORTED_PACKAGE = /(?<=\b(?:from |import\()")(?:@[\w-]+\/)?\w[\w-]*(?=["/])/g;

const folderOf = (name = "") => join(root, "node_modules", name);

/** @returns {{ version: string, license: string, dependencies?: Record<string, string> }} */
const manifestOf = (name = "") => JSON.parse(readFileSync(join(folderOf(name), "package.json"), "utf8"));

export function shippedPackages() {
  const sources = readdirSync(join(root, "www"), { recursive: true, encoding: "utf8" }).filter((file) =>
    /\.tsx?$/.test(file),
  );
  const imported = sources.flatMap(
    (file) => readFileSync(join(root, "www", file), "utf8").match(IMPORTED_PACKAGE) ?? [],
  );
  const names = new Set(imported);
  // A loop over a set also visits the items that are added during the loop.
  for (const name of names)
    for (const dependency of Object.keys(manifestOf(name).dependencies ?? {})) names.add(dependency);
  return [...names].sort();
}

export const npmNotices = () =>
  shippedPackages().map((name) => {
    const { version, license } = manifestOf(name);
    return noticeIn(folderOf(name), `${name} ${version}`, license);
  });
