import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadEngine } from "../../www/engine/module";
import { toCsv } from "../../www/ui/csv";

await loadEngine(readFileSync("www/engine/wasm/bitsperbase_bg.wasm"));

test("text that a spreadsheet would run stays text", () => {
  expect(toCsv([["=1+1", "+a", "-b", "@c", " =d", -2, undefined]])).toBe("'=1+1,'+a,'-b,'@c,' =d,-2,\r\n");
  expect(toCsv([["\ta", "\ufeff=b", "c=d"]])).toBe(`"'\ta",'\ufeff=b,c=d\r\n`);
});

test("commas, quotes and line ends are quoted", () => {
  expect(toCsv([["a,b", 'say "x"', "two\nlines"]])).toBe('"a,b","say ""x""","two\nlines"\r\n');
});
