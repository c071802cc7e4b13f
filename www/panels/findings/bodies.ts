// The findings panels are exported together, so that they load as one download.

import "./findings.css";

export { Dots } from "./dots";
export { Fasta } from "./fasta";
export { Finding } from "./finding";
export { Genes } from "./genes";
export { Kinds } from "./kinds";
export { Search } from "./search";
export { Stretches } from "./stretches";
export { Findings } from "./table";
