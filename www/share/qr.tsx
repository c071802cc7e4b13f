import { encode } from "uqr";
import { Canvas } from "../plots/canvas";
import type { Pen } from "../plots/pen";

export function QrCode({ link }: { link: string }) {
  const { data, size } = encode(link, { ecc: "L", border: 4 });
  const cell = Math.max(2, Math.floor(Math.min(link.length > 500 ? 420 : 220, innerWidth - 70) / size));
  const draw = (pen: Pen) => {
    // Scanners need dark modules on a light background, in either theme.
    pen.fillStyle = "#fff";
    pen.fillRect(0, 0, size * cell, size * cell);
    pen.fillStyle = "#000";
    for (const [y, row] of data.entries())
      for (const [x, isDark] of row.entries()) if (isDark) pen.fillRect(x * cell, y * cell, cell, cell);
  };
  return (
    <Canvas
      width={size * cell}
      height={size * cell}
      label="QR code of the link above"
      draw={draw}
      inputs={[link]}
    />
  );
}
