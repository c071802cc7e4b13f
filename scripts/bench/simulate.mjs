// Simulated DNA, the same in every run.

export function simulator() {
  let state = 2005;
  const chance = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  /** @param {string} unlike */
  const base = (unlike = "") => {
    const bases = "ACGT".replace(unlike, "");
    return bases.charAt(chance() * bases.length);
  };
  /** @param {number} length */
  const random = (length) => Array.from({ length }, () => base()).join("");
  return {
    random,
    /**
     * Copies of a random motif. One mutation in five is an indel.
     * @param {number} period
     * @param {number} rate of mutation per base
     * @param {number} length before the indels
     */
    array(period, rate, length) {
      const motif = random(period);
      const copy = Array.from({ length }, (_, index) => {
        const original = motif.charAt(index % period);
        const luck = chance();
        if (luck >= rate) return original;
        if (luck >= 0.2 * rate) return base(original);
        return luck >= 0.1 * rate ? "" : original + base();
      });
      return copy.join("");
    },
    /** @param {string} bases */
    shuffled(bases) {
      const letters = Buffer.from(bases);
      for (let last = letters.length - 1; last > 0; last--) {
        const other = Math.floor(chance() * (last + 1));
        [letters[last], letters[other]] = [letters.readUInt8(other), letters.readUInt8(last)];
      }
      return letters.toString();
    },
  };
}
