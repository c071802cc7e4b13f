// Evaluates a short calculation that a student has typed, such as 7/4 or log2(5).
//
// This is a recursive descent parser, with one method for each rule of the grammar:
//
//   sum     = product { ("+" | "-") product }
//   product = signed { ("*" | "/") signed }
//   signed  = ("+" | "-") signed | power
//   power   = atom [ "^" signed ]
//   atom    = number | "(" sum ")" | function atom

/** No real answer is longer than this, and deeply nested brackets could overflow the stack. */
const MOST_CHARACTERS = 200;

const FUNCTIONS = new Map([
  ["log2", Math.log2],
  ["log10", Math.log10],
  ["ln", Math.log],
  ["sqrt", Math.sqrt],
]);

/** These are other accepted ways to write an operator or a function. */
const SPELLINGS: [RegExp, string][] = [
  [/[−–]/g, "-"],
  [/\*\*/g, "^"],
  [/[×·x]/g, "*"],
  [/÷/g, "/"],
  [/log\s*₂|log_2/g, "log2 "],
  [/√/g, "sqrt "],
];

const TOKEN = /log2|log10|ln|sqrt|(?:\d+[.,]?\d*|\.\d+)(?:e[+-]?\d+)?|\S/g;

/** Each rule returns NaN for text that does not match it. Arithmetic then carries the NaN to the result. */
class Parser {
  readonly #tokens: string[];
  #next = 0;

  constructor(tokens: string[]) {
    this.#tokens = tokens;
  }

  #take(token: string): boolean {
    const isNext = this.#tokens[this.#next] === token;
    if (isNext) this.#next++;
    return isNext;
  }

  whole(): number {
    const value = this.#sum();
    return this.#next === this.#tokens.length ? value : Number.NaN;
  }

  #sum(): number {
    let value = this.#product();
    while (true) {
      if (this.#take("+")) value += this.#product();
      else if (this.#take("-")) value -= this.#product();
      else return value;
    }
  }

  #product(): number {
    let value = this.#signed();
    while (true) {
      if (this.#take("*")) value *= this.#signed();
      else if (this.#take("/")) value /= this.#signed();
      else return value;
    }
  }

  #signed(): number {
    if (this.#take("-")) return -this.#signed();
    return this.#take("+") ? this.#signed() : this.#power();
  }

  #power(): number {
    const base = this.#atom();
    if (!this.#take("^")) return base;
    const exponent = this.#signed();
    // In JavaScript, NaN to the power 0 is 1, which would hide the error.
    return Number.isNaN(base) ? base : base ** exponent;
  }

  #atom(): number {
    if (this.#take("(")) {
      const value = this.#sum();
      return this.#take(")") ? value : Number.NaN;
    }
    const token = this.#tokens[this.#next++] ?? "missing";
    const apply = FUNCTIONS.get(token);
    return apply ? apply(this.#atom()) : Number(token.replace(",", "."));
  }
}

/** Returns `undefined` if the text is not a calculation, or has no finite value. */
export function evaluate(typed: string): number | undefined {
  if (typed.length > MOST_CHARACTERS) return undefined;
  const plain = SPELLINGS.reduce((text, [pattern, sign]) => text.replace(pattern, sign), typed.toLowerCase());
  const value = new Parser(plain.match(TOKEN) ?? []).whole();
  return Number.isFinite(value) ? value : undefined;
}
