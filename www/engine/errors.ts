// The errors of the engine's client.

/** The worker has been terminated, and everything that it held is lost. */
export class Crash extends Error {}

export const errorOf = (thrown: unknown) => (thrown instanceof Error ? thrown : new Error(String(thrown)));
