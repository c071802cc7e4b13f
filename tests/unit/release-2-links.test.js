// Every link key and value that was new in release 2 is still read, and none is dropped on the way.
// This must pass, as it stands, with every later release. release-2.spec.js checks what links show.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { understood } from "./release-2-steps.js";

const golden = (name) => readFileSync(`tests/golden/release-2/${name}`, "utf8").trim();
const linksIn = (name) => JSON.parse(golden(name)).map(({ link }) => link);

const WRITTEN_BY_THE_PAGE = [
  ...linksIn("links.json"),
  ...linksIn("waiting-links.json"),
  golden("week-4-link.txt"),
  JSON.parse(golden("annotated.bpbdemo").split("\n")[0]).link,
];

const ANNOTATIONS = ["", 2, 3, 4, 5, 6, 7, 8].map(
  (number, index) => `annotations${number}-file=genes${index}.gff3&annotations${number}-sum=0000000${index}`,
);

/** The ways to name a sequence. Nothing is fetched while a link is only read. */
const SOURCES = [
  "example=alu",
  "seq=GATTACA",
  "packed=iUJQAQAAFptWxCdY8SnwW1CY1njt",
  "file=mine.fa&sum=0123abcd",
  "ncbi=NC_001416.1&slice=101-200:0123abcd",
  "url=https://example.org/mine.fa&sum=0123abcd",
];

const prefixed = (prefix, pairs) => pairs.replace(/^|&/g, (start) => start + prefix);
const each = (key, values) => values.split(" ").map((value) => `${key}=${value}`);

const PINS = ["pin-", "pin2-", "pin3-"];
const RUN = "record=%231&region=3-9&shuffle=4&ref-record=b&algo=mix&recipe=2&level=max";

const TYPED = [
  ...each("curve", "raw lifted both coded"),
  ...each("side", "encoder decoder"),
  ...each("speed", "0.5 1 2 5 20"),
  ...each("mode", "present embed"),
  ...each("view=relate&by", "file record"),
  ...each("view=game&board", "129 made-7"),
  ...each("view=game&help", "3 shown"),
  ...each("algo=mix&recipe", "1 2"),
  ...each("algo=own&starter", "fair counts order copy strand mix"),
  ...each("show=differences&filter", "substitution insertion deletion new lost"),
  ...each("edits=plain&algo", "dnacompress gencompress ctw-lz"),
  "algo=dnacompress&edits=adaptive",
  "shuffle=0",
  "lesson=own&written=kept.0123abcd&page=2",
  "ncbi=NC_001416.1&region=101-200&slice=101-200:0123abcd",
  "ref-ncbi=NC_001416.1&ref-slice=101-200:0123abcd",
  "algo=arith&pin-algo=own&pin-code=function%20predict()%20%7B%7D",
  ANNOTATIONS.join("&"),
  PINS.map((pin) => prefixed(pin, RUN)).join("&"),
  ...SOURCES.map((source) =>
    PINS.map((pin) => `${prefixed(pin, source)}&${prefixed(`${pin}ref-`, source)}`).join("&"),
  ),
].map((pairs) => `#v=1&${pairs}`);

test.each([...WRITTEN_BY_THE_PAGE, ...TYPED].map((link) => [link.slice(0, 100), link]))(
  "%s is understood",
  (_, link) => {
    const keys = new URLSearchParams(link.slice(1));
    // These two are about the link's own text, which a later release may write in another way.
    keys.delete("v");
    keys.delete("check");
    expect(understood(link)).toMatchObject(Object.fromEntries(keys));
  },
);

test("a pin that names no recipe has the first, whatever the current result has", () => {
  expect(understood("#v=1&algo=mix&recipe=2&pin-algo=mix")).toMatchObject({ recipe: "2", "pin-recipe": "1" });
});
