// A model that a student might write, and the size that it must give.

import { example } from "./support.js";

export const ORDER_2 = `const counts = {};
const row = (past) => (counts[past.slice(-2).join("")] ??= [1, 1, 1, 1]);
let last;
function predict(past) { return (last = row(past)); }
function learn(base) { last[base]++; }`;

export function order2Sum(id) {
  const letters = String(example(id)).replace(/>.*/g, "").replace(/\s/g, "").toUpperCase();
  const seen = new Map();
  const count = (word) => seen.set(word, (seen.get(word) ?? 0) + 1).get(word) - 1;
  let bits = 0;
  for (let at = 0; at < letters.length; at++) {
    const context = letters.slice(Math.max(0, at - 2), at);
    bits += Math.log2((count(context) + 4) / (count(`${context}:${letters[at]}`) + 1));
  }
  return (bits / letters.length).toFixed(4);
}

export const linkTo = (code, rest = "example=alu") =>
  `#v=1&${rest}&algo=own&code=${encodeURIComponent(code)}`;
