// How release-2-links.test.js reaches the page's reader of links.
//
// This file may be changed as the page's code changes. The test and its golden data may not.

import { readFileSync } from "node:fs";
import { loadEngine } from "../../www/engine/module";
import { formatLink, parseLink } from "../../www/state/link";

await loadEngine(readFileSync("www/engine/wasm/bitsperbase_bg.wasm"));

/** What the page understands of a link, under the keys that release 2 had. It throws if the link is refused. */
export function understood(link) {
  const rewritten = formatLink(parseLink(link));
  return Object.fromEntries(new URLSearchParams(rewritten.slice(1)));
}
