// Formats numbers for the page.

/** The formats are cached by their number of decimals, because making one is much slower than using it. */
const formats: Intl.NumberFormat[] = [];
const plain = new Intl.NumberFormat("en-US");

export const count = (value: number) => plain.format(value);

export const counted = (value: number, noun: string, plural = `${noun}s`) =>
  `${count(value)} ${value === 1 ? noun : plural}`;

export function decimal(value: number, digits: number): string {
  formats[digits] ??= new Intl.NumberFormat("en-US", {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
  return formats[digits]
    .format(value)
    .replace(/^-(?=[0.]*$)/, "")
    .replace("-", "−");
}

/** An amount of bits below this is written as zero. */
export const NOTHING_BITS = 0.005;

/** Formats bits with two decimals, as the papers do. Whole numbers and large numbers get none. */
export const bits = (value: number) =>
  decimal(value, Math.abs(value) >= 1000 || Math.abs(value - Math.round(value)) < 1e-4 ? 0 : 2);

export const inBits = (value: number) => `${bits(value)} ${bits(Math.abs(value)) === "1" ? "bit" : "bits"}`;

export const percent = (share: number) => `${decimal(100 * share, 1)}%`;

export function duration(seconds: number): string {
  if (seconds < 0.001) return "<1 ms";
  if (seconds < 1) return `${Math.round(seconds * 1000)} ms`;
  return seconds < 100 ? `${decimal(seconds, 1)} s` : `${Math.round(seconds / 60)} min`;
}

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
