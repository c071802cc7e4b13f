// Size against encoding time as an SVG picture, with one panel for each genome.

/** @typedef {import("./mix.mjs").Genome} Genome */
/** @typedef {{ x: number, y: number, label: string }} Point */

const PANEL = { width: 470, height: 380, left: 60, right: 450, top: 40, bottom: 330 };
const LEGEND_HEIGHT = 30;

/** Okabe and Ito's colours, which stay apart under colour blindness. */
const GROUPS = {
  browser: { title: "mix in Chromium", colour: "#d55e00" },
  native: { title: "mix, native", colour: "#e69f00" },
  dna: { title: "DNA compressors, native", colour: "#0072b2" },
  general: { title: "General purpose, native", colour: "#666666" },
};

/** @type {(x: number, y: number, words: string | number, attributes?: string) => string} */
const text = (x, y, words, attributes = "") =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${attributes}>${words}</text>`;

/** @type {(x: number, y: number, colour: string) => string} */
const dot = (x, y, colour) => `<circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="4" fill="${colour}"/>`;

/** @param {string} path */
const gridLine = (path) => `<path d="${path}" stroke="#e4e4e4"/>`;

/**
 * Labels each point, highest first, from above, or from below where that would run into an earlier label.
 * @param {Point[]} points
 */
function labels(points) {
  /** @type {Point[]} */
  const placed = [];
  for (const { x, y, label } of [...points].sort((a, b) => a.y - b.y)) {
    /** @param {number} baseline */
    const isFree = (baseline) =>
      placed.every(
        (other) =>
          Math.abs(other.y - baseline) > 12 ||
          Math.abs(other.x - x) > 3.4 * (label.length + other.label.length),
      );
    placed.push({ x, y: [y - 8, y + 17].find(isFree) ?? y - 20, label });
  }
  return placed.map(({ x, y, label }) => text(x, y, label));
}

/** @param {Genome} genome */
function panel({ name, bases, results }) {
  const { left, right, top, bottom } = PANEL;
  const times = results.map(({ seconds }) => Math.log10(seconds));
  const sizes = results.map(({ bytes }) => (8 * bytes) / bases);
  const soonest = Math.min(...times) - 0.2;
  const latest = Math.max(...times) + 0.2;
  const least = Math.floor(Math.min(...sizes) * 10 - 0.3);
  const most = Math.ceil(Math.max(...sizes) * 10 + 0.3);
  const x = (seconds = 1) => left + ((Math.log10(seconds) - soonest) / (latest - soonest)) * (right - left);
  const y = (size = 0) => bottom - ((10 * size - least) / (most - least)) * (bottom - top);

  const parts = [
    text((left + right) / 2, top - 16, name, 'font-size="14" font-weight="bold"'),
    text((left + right) / 2, bottom + 36, "Seconds to encode"),
    text(-(top + bottom) / 2, left - 38, "Bits per base", 'transform="rotate(-90)"'),
  ];
  for (let tenths = least; tenths <= most; tenths++) {
    const at = y(tenths / 10);
    parts.push(
      gridLine(`M${left} ${at.toFixed(1)}H${right}`),
      text(left - 16, at + 4, (tenths / 10).toFixed(1)),
    );
  }
  for (const seconds of [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100]) {
    const at = x(seconds);
    if (at < left || at > right) continue;
    parts.push(gridLine(`M${at.toFixed(1)} ${top}V${bottom}`), text(at, bottom + 17, seconds));
  }
  const points = results.map((result, index) => ({ ...result, x: x(result.seconds), y: y(sizes[index]) }));
  // A level's native point lies level with its point in Chromium, so one label serves both.
  const named = points.filter(({ group }) => group !== "native");
  return [
    ...parts,
    ...points.map((point) => dot(point.x, point.y, GROUPS[point.group].colour)),
    ...labels(named.map((point) => ({ ...point, label: point.name.replace(/^mix |,.*| -T1/g, "") }))),
  ].join("\n");
}

/** @param {Genome[]} genomes */
export function sizeAgainstTime(genomes) {
  const width = PANEL.width * genomes.length;
  const height = PANEL.height + LEGEND_HEIGHT;
  const legend = Object.values(GROUPS).flatMap(({ title, colour }, index) => {
    const x = PANEL.left + (index * (width - PANEL.left)) / Object.keys(GROUPS).length;
    return [dot(x, PANEL.height + 10, colour), text(x + 10, PANEL.height + 14, title, 'text-anchor="start"')];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="11" text-anchor="middle">`,
    "<title>Size against encoding time. Lower and further left is better.</title>",
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...genomes.map(
      (genome, index) => `<g transform="translate(${index * PANEL.width})">\n${panel(genome)}\n</g>`,
    ),
    ...legend,
    "</svg>\n",
  ].join("\n");
}
