// What is asked for, and what a reply means.

import { expect, test, vi } from "vitest";
import { fetched, remoteOf, requestAddress } from "../../www/state/remote";
import { failureOf } from "../../www/state/replies";
import { unfetched } from "../../www/state/wanted";

vi.stubGlobal("location", { hostname: "example.org" });

test.each([
  [
    "https://github.com/a/b/blob/main/data/x.fa?raw=true",
    "https://raw.githubusercontent.com/a/b/main/data/x.fa",
  ],
  [
    "https://github.com/a/b/raw/refs/heads/v1/x.fa",
    "https://raw.githubusercontent.com/a/b/refs/heads/v1/x.fa",
  ],
  ["https://gist.github.com/a/0f3c", "https://gist.githubusercontent.com/a/0f3c/raw"],
  ["https://www.dropbox.com/s/k/x.fa?dl=0", "https://dl.dropboxusercontent.com/s/k/x.fa"],
  [
    "https://www.dropbox.com/scl/fi/k/x.fa?rlkey=r&dl=0",
    "https://dl.dropboxusercontent.com/scl/fi/k/x.fa?rlkey=r",
  ],
  ["https://example.org/a/b/blob/main/x.fa?dl=0", "https://example.org/a/b/blob/main/x.fa?dl=0"],
  [
    "https://www.ncbi.nlm.nih.gov/nuccore/NC_001416.1?report=fasta",
    remoteOf({ ncbi: "NC_001416.1" }).address,
  ],
])("%s is fetched from %s", (url, address) => expect(remoteOf({ url }).address).toBe(address));

test.each([
  ["GCF_000005845.2", "an assembly"],
  ["SRR000001", "sequencing reads"],
  ["PRJNA225", "a project"],
])("%s is named as %s", (ncbi, words) => expect(() => remoteOf({ ncbi })).toThrow(words));

const RECORD = "LOCUS       X00001 4 bp DNA\nORIGIN\n        1 acgt\n//\n\n";

test.each([
  [
    400,
    '{"error":"API key invalid","api-key":"secret","type":"invalid"}',
    "does not accept that API key",
    false,
  ],
  [429, '{"error":"API rate limit exceeded","count":"4","limit":"3"}', "limiting requests", true],
  [200, '{"error":"API rate limit exceeded"}', "limiting requests", true],
  [200, "Error: Resource temporarily unavailable", "busy", true],
  [400, "Error: proxy_stream(): <html><title>502 Server Error</title>", "busy", true],
  [503, "", "busy", true],
  [
    200,
    "<!DOCTYPE html><title>WWW Error Blocked Diagnostic</title>temporarily blocked",
    "has blocked",
    false,
  ],
  [200, "Error: F a i l e d  t o  u n d e r s t a n d  i d :  X 0 0 0 0 1", "no nucleotide record", false],
  [400, "+Error%3A+Failed+to+retrieve+sequence%3A+X00001", "no nucleotide record", false],
  [200, "\n", "empty reply", true],
  [200, "<html><title>Sign in to the Wi-Fi</title>", "a web page", true],
  [200, RECORD.slice(0, -8), "broke off", true],
  [
    200,
    "LOCUS       X 2 rc DNA\nWGS         AAAA01000001-AAAA01000002\n//\n",
    "contigs, AAAA01000001-",
    false,
  ],
  [200, "LOCUS       X 9 bp DNA\nCONTIG      join(Y:1..9)\n//\n", "has no sequence", false],
])("NCBI's %i %j is told apart", (status, body, words, isTemporary) => {
  const failure = failureOf(remoteOf({ ncbi: "X00001" }), { status, start: body, end: body });
  expect([failure.message, failure.isTemporary ?? false]).toEqual([
    expect.stringContaining(words),
    isTemporary,
  ]);
  expect(failure.message).not.toContain("secret");
});

test("a record is no failure, whatever words it has", () => {
  const body = RECORD.replace("ORIGIN", "COMMENT     A blocked channel is temporarily unavailable.\nORIGIN");
  expect(failureOf(remoteOf({ ncbi: "X00001" }), { status: 200, start: body, end: body })).toBeUndefined();
});

test("no more of a record is asked for than the regions in use", () => {
  const source = { remote: remoteOf({ ncbi: "X00001" }), keys: {} };
  const asked = (state) => {
    const wanted = unfetched({ source, ...state });
    return wanted && requestAddress(wanted.remote, wanted.slice).replace(source.remote.address, "all");
  };
  expect(asked({ region: "1,001-2,000" })).toBe("all&seq_start=1001&seq_stop=2000");
  expect(asked({ region: "50-60", pins: [{ source, region: "5-9" }] })).toBe("all&seq_start=5&seq_stop=60");
  expect(asked({ region: "50-60", reference: source })).toBe("all");
  expect(asked({ region: "50-60", source: { ...source, keys: { sum: "0badcafe" } } })).toBe("all");
  fetched.value = new Map([[source.remote.address, { slice: [50, 60] }]]);
  expect([asked({ region: "52-60" }), asked({})]).toEqual([undefined, "all"]);
});
