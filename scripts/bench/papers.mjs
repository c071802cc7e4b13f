// The papers' algorithms in the browser, against native xz.

import { markdown } from "../lib/tables.mjs";
import { bare, explore, fastest, inBrowser, longestTaskWhileZooming, watchTasks, xz } from "./measure.mjs";

export async function papers() {
  const { file } = bare("genomes/E_coli_K12_MG1655.fa");
  const peer = await xz(file);
  const rows = [["In Chromium", "Seconds", "`xz -9e`, native", "Ratio", "Longest main-thread task"]];
  for (const algo of ["biocompress2"]) {
    const { seconds, task } = await fastest(() =>
      inBrowser(`algo=${algo}`, async (page) => {
        await watchTasks(page);
        return { ...(await explore(page, file)), task: await longestTaskWhileZooming(page) };
      }),
    );
    const times = [seconds, peer.seconds, seconds / peer.seconds].map((time) => time.toFixed(2));
    rows.push([`\`${algo}\` on E. coli`, ...times, task ? `${task.toFixed(0)} ms` : "under 50 ms"]);
  }
  return markdown(rows);
}
