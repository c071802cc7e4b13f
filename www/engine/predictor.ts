// The interface of a custom model, for both the npm package and the page's interpreter.

/** A base is 0 to 3 for A, C, G and T, and `past` is the bases so far. */
export interface Predictor {
  /** Returns weights for A, C, G and T, in any scale. */
  predict(past: number[]): ArrayLike<number>;
  /** Is called after each base. `past` now ends with `base`. */
  learn?(base: number, past: number[]): void;
}

type Predict = Predictor["predict"];
type Learn = Predictor["learn"];

/**
 * Returns a function that teaches `model` some bases, and writes its four weights after each one. With no
 * bases, it writes the weights for the first base. The model's functions are called without `this`.
 *
 * The source text of this function is sent to the interpreter, so it must not use anything from outside
 * itself.
 */
export function feederOf(model: Predictor): (bases: ArrayLike<number>, weights: Float64Array) => void {
  const past: number[] = [];
  const refuse = (given: unknown) => {
    const shown = (value: unknown) => (typeof value === "string" ? `"${value}"` : String(value));
    const text = Array.isArray(given) ? `[${given.slice(0, 6).map(shown).join(", ")}]` : shown(given);
    const message = `At base ${past.length + 1} predict returned ${text.slice(0, 80)}.`;
    return new TypeError(`${message} It must return four numbers, for A, C, G and T.`);
  };
  // This loop sets the encoder's speed. In QuickJS a `var` or an argument is faster than a `const` or an
  // outer variable.
  const feed = (
    bases: ArrayLike<number>,
    weights: Float64Array,
    seen: number[],
    predict: Predict,
    learn?: Learn,
  ) => {
    var count = bases.length;
    var index = 0;
    var at = 0;
    var base: number;
    var given: ArrayLike<number> | undefined;
    for (; index < count; index++, at += 4) {
      base = bases[index] as number;
      seen.push(base);
      if (learn) learn(base, seen);
      given = predict(seen);
      if (given?.length !== 4) throw refuse(given);
      weights[at] = given[0] as number;
      weights[at + 1] = given[1] as number;
      weights[at + 2] = given[2] as number;
      weights[at + 3] = given[3] as number;
    }
    return given;
  };
  return (bases, weights) => {
    // Only the last weights are checked for values that are not numbers. The decoder feeds one base at a
    // time, so it checks them all.
    const last = feed(bases, weights, past, model.predict, model.learn) ?? model.predict(past);
    if (last?.length !== 4) throw refuse(last);
    for (let base = 0; base < 4; base++) if (typeof last[base] !== "number") throw refuse(last);
    if (bases.length === 0) weights.set(last);
  };
}
