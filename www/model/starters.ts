// The models to start from. Each adds one idea to the last. Links name them, so their code never changes.

const sources = import.meta.glob<string>("../../examples/models/*.js", {
  query: "?raw",
  import: "default",
  eager: true,
});

const DESCRIPTIONS: [id: string, name: string, about: string][] = [
  ["fair", "A fair guess", "Every base is as likely as any other."],
  ["counts", "Base counts", "Expect what has been common."],
  ["order", "Order k", "Count separately after each context."],
  ["copy", "Follow an earlier copy", "Expect the base that followed these bases last time."],
  ["strand", "The other strand", "A copy may run backwards."],
  ["mix", "Mix two models", "Trust each model more when it has been right."],
];

export const STARTERS = DESCRIPTIONS.map(([id, name, about]) => ({
  id,
  name,
  about,
  code: sources[`../../examples/models/${id}.js`] ?? "",
}));

/** Returns the code that the parameters of a link stand for. */
export const codeOf = ({ code, starter = "fair" }: Record<string, string>) =>
  code ?? STARTERS.find(({ id }) => id === starter)?.code ?? "";

/** Returns the shortest parameters that stand for `code`. */
export function paramsOf(code: string): Record<string, string> {
  const starter = STARTERS.find((starter) => starter.code === code);
  return starter ? { starter: starter.id } : { code };
}
