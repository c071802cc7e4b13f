// Fetching, from mocks that answer in the browser's place, so that no request leaves the machine.

import {
  button,
  example,
  expect,
  menuOf,
  openControls,
  panel,
  pick,
  ratio,
  summary,
  test,
} from "./support.js";

const ORIGINS = [
  "https://eutils.ncbi.nlm.nih.gov",
  "https://example.org",
  "https://raw.githubusercontent.com",
];
test.use({ allowedOrigins: [ORIGINS, { scope: "test" }] });

const basesOf = (id) => String(example(id)).replace(/^>.*|\s/gm, "");
const LAMBDA = basesOf("lambda");

/** Answers as efetch does for `rettype=gbwithparts`: a slice counts from 1, and says where it is from. */
const genBank = (bases) => (query) => {
  expect([query.get("db"), query.get("rettype"), query.get("retmode")]).toEqual([
    "nuccore",
    "gbwithparts",
    "text",
  ]);
  const [accession] = query.get("id").split(".");
  const [start, stop] = [query.get("seq_start") ?? 1, query.get("seq_stop") ?? bases.length].map(Number);
  const slice = bases.slice(start - 1, stop).toLowerCase();
  const numbered = (line, row) => `${String(60 * row + 1).padStart(9)} ${line.match(/.{1,10}/g).join(" ")}`;
  const lines = [
    `LOCUS       ${accession} ${slice.length} bp    DNA     linear   PHG 01-JAN-2024`,
    `ACCESSION   ${accession}${query.has("seq_start") ? ` REGION: ${start}..${stop}` : ""}`,
    `VERSION     ${accession}.1`,
    "FEATURES             Location/Qualifiers",
    "     gene            11..40",
    "ORIGIN      ",
    ...slice.match(/.{1,60}/g).map(numbered),
    "//\n\n",
  ];
  return { body: lines.join("\n") };
};

/** A refusal without CORS headers reaches a page as a request that failed. */
const HIDDEN = "hidden";

async function mock(page, ...answers) {
  const asked = [];
  await page.route(/^https:/, (route) => {
    const address = new URL(route.request().url());
    const answer = answers[asked.push(address) - 1] ?? answers.at(-1);
    if (answer === HIDDEN) return route.abort();
    const reply = typeof answer === "function" ? answer(address.searchParams) : answer;
    return route.fulfill({ headers: { "access-control-allow-origin": "*" }, ...reply });
  });
  return asked;
}

async function fetchTyped(page, typed) {
  await page.getByLabel("NCBI accession or https address").fill(typed);
  await button(page, "Fetch").click();
}

async function openForm(page) {
  await page.goto("./#v=1&seq=ACGT&algo=mj");
  await openControls(page);
  await page.getByText("Fetch by accession or address").click();
}

test("a link asks before it fetches, and warns if the sequence has changed", async ({ page }) => {
  const asked = await mock(page, genBank(LAMBDA), genBank(LAMBDA.replace("GGGCGG", "GGGCGA")));
  await page.goto("./#v=1&ncbi=NC_001416.1&algo=arith");
  await expect(summary(page)).toContainText(/Nothing has been fetched yet.*origin.*user agent/);
  expect(asked).toEqual([]);
  await button(page, "Fetch it").click();
  await expect(ratio(page)).toContainText("1.9681");
  expect(asked.map(({ searchParams }) => searchParams.get("id"))).toEqual(["NC_001416.1"]);
  await expect(page).toHaveURL(/sum=[0-9a-f]{8}/);
  await page.reload();
  await button(page, "Fetch it").click();
  await expect(page.getByRole("alert")).toContainText("has changed since this link was made");
});

test("only a region is fetched, and it keeps the record's positions", async ({ page }) => {
  const changed = `${LAMBDA.slice(0, 2100)}${"A".repeat(20)}${LAMBDA.slice(2120)}`;
  const asked = await mock(page, genBank(LAMBDA), genBank(changed));
  await page.goto("./#v=1&ncbi=NC_001416.1&region=2001-3000&algo=arith&show=features");
  await button(page, "Fetch it").click();
  await expect(summary(page)).toContainText("(1,000 bases)");
  await pick(page, menuOf(page, "features"), "Show as a table");
  await expect(panel(page, "features").getByRole("row").nth(1)).toContainText(/NC_001416\.1\s*2,011\s*2,040/);
  await page.reload();
  await button(page, "Fetch it").click();
  await expect(page.getByRole("alert")).toContainText("has changed since this link was made");
  await openControls(page);
  await page.getByLabel("Region").fill("");
  await expect(summary(page)).toContainText("(48,502 bases)");
  const slices = asked.map(({ searchParams }) => [
    searchParams.get("seq_start"),
    searchParams.get("seq_stop"),
  ]);
  expect(slices).toEqual([
    ["2001", "3000"],
    ["2001", "3000"],
    [null, null],
  ]);
});

test("what is temporary is asked again, even a limit that the browser hides", async ({ page }) => {
  const limited = { status: 429, json: { error: "API rate limit exceeded" } };
  const busy = { body: "Error: Resource temporarily unavailable" };
  const asked = await mock(page, limited, HIDDEN, busy, genBank(basesOf("tpa-window")));
  await openForm(page);
  await fetchTyped(page, "K03021");
  await expect(ratio(page)).toContainText("1.8535", { timeout: 20_000 });
  expect(asked.length).toBe(4);
});

test("what is not temporary is named, and asked no more than once", async ({ page }) => {
  const asked = await mock(
    page,
    { status: 400, body: "Error: F a i l e d  t o  u n d e r s t a n d  i d" },
    { body: "LOCUS       AAAA01000000 2 rc    DNA\nWGS         AAAA01000001-AAAA01000002\n//\n" },
    { status: 400, json: { error: "API key invalid" } },
  );
  await openForm(page);
  for (const [typed, shown] of [
    ["XX000000", "no nucleotide record"],
    ["a&db=x", "not an accession"],
    ["GCF_000005845.2", "an assembly"],
    ["AAAA00000000", "Fetch one of its contigs"],
    ["K03021:5-9", "does not accept that API key"],
  ]) {
    await fetchTyped(page, typed);
    await expect(page.locator("main")).toContainText(shown);
  }
  await expect(page.getByLabel("Your NCBI API key")).toBeVisible();
  expect(asked.map(({ searchParams }) => searchParams.get("seq_stop"))).toEqual([null, null, "9"]);
});

test("a page on GitHub gives its file, and any other web page says what it is", async ({ page }) => {
  const xz = { path: "tests/fixtures/inputs/two.fa.xz" };
  const asked = await mock(page, xz, { body: "<!DOCTYPE html><title>Sign in</title>" });
  await openForm(page);
  await fetchTyped(page, "https://github.com/a/b/blob/main/two.fa.xz");
  await expect(summary(page)).toContainText("240 bases in 2 records");
  expect(asked[0].href).toBe("https://raw.githubusercontent.com/a/b/main/two.fa.xz");
  await fetchTyped(page, "https://example.org/x.fa");
  await expect(page.getByRole("alert")).toContainText("a web page, not a sequence");
});

test("a file that is too large is refused by its stated length, and not asked for again", async ({
  page,
}) => {
  const headers = { "access-control-allow-origin": "*", "content-length": String(600 << 20) };
  const asked = await mock(page, { headers, body: ">a\nACGT\n" });
  await openForm(page);
  await fetchTyped(page, "https://example.org/wheat.fa");
  await expect(page.getByRole("alert")).toContainText("512 MiB");
  expect(asked).toHaveLength(1);
});
