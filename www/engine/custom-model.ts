// The catalog row for a custom model. The engine's catalog has no such row, because it cannot run a model by
// name.

import type { Algorithm } from "./types";

export const CUSTOM_MODEL: Algorithm = {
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
