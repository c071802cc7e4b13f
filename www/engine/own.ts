// A model of one's own as a row of the catalog. The engine lists no such row, since it cannot run one by name.

import type { Algorithm } from "./types";

export const OWN_MODEL: Algorithm = {
  id: "own",
  name: "Your own model",
  family: "Write one yourself",
  one_line: "Predicts the next base with code that you write.",
  paper: "",
  summary: "A few lines of JavaScript predict the next base, and our arithmetic coder does the rest.",
  citation: "",
  departures: "",
  params: [],
  takes_protein: false,
  takes_reference: false,
  max_bases: Infinity,
};
