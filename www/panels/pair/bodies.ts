import "./pair.css";

export { AlignedPair } from "./aligned";
export { PairDots } from "./dots";
export { DifferenceList } from "./list";
