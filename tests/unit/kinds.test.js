import { expose, wrap } from "comlink";
import { expect, onTestFinished, test } from "vitest";
import { errorKindOf, sendKinds } from "../../www/engine/kinds";
import { isModelError, lineOf, modelError, tooSlow } from "../../www/model/limits";

sendKinds();

/** What the page catches when a worker throws this. */
function received(thrown) {
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port1.close());
  expose(() => Promise.reject(thrown), port1);
  return wrap(port2)().catch((error) => error);
}

test("an error keeps its kind and its line on the way from a worker", async () => {
  const error = await received(modelError("x is not defined", 7));
  expect([errorKindOf(error), lineOf(error), error.message]).toEqual([
    "model",
    7,
    "Line 7: x is not defined",
  ]);
  expect(errorKindOf(await received(tooSlow()))).toBe("slow-model");
});

test("the words of a message decide nothing", async () => {
  expect(lineOf(await received(modelError("Line 3 is my favourite")))).toBeUndefined();
  expect(errorKindOf(await received(modelError(tooSlow().message)))).toBe("model");
});

test("what nobody foresaw has no kind", async () => {
  const error = await received(new RangeError("Array buffer allocation failed"));
  expect([error.name, errorKindOf(error), isModelError(error)]).toEqual(["RangeError", undefined, false]);
  expect(await received("a bare string")).toBe("a bare string");
});
