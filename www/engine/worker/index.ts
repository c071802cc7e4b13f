// A worker holds a sequence and the latest results for it, and answers the page's requests about them.

import { expose } from "comlink";
import { sendKinds } from "../kinds";
import { classroom } from "./classroom";
import { differences, studies } from "./comparisons";
import { findings, searches, tandems } from "./findings";
import { genomes } from "./genomes";
import { clear, start } from "./held";
import { account, runs } from "./runs";
import { sequences } from "./sequences";
import { streams } from "./streams";
import { windows } from "./windows";

export type { Role } from "./held";
export type { Origin } from "./sequences";

const api = {
  start,
  clear,
  ...sequences,
  ...classroom,
  ...runs,
  ...account,
  ...streams,
  ...genomes,
  ...searches,
  ...tandems,
  ...findings,
  ...windows,
  ...studies,
  ...differences,
};

export type Api = typeof api;

sendKinds();
expose(api);
