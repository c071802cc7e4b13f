import { encode } from "uqr";
import { Canvas } from "../plots/canvas";

export function QrCode({ link }: { link: string }) {
  const { data, size } = encode(link, { ecc: "L", border: 4 });
  const cell = Math.max(2, Math.floor(Math.min(420, innerWidth - 70) / size));
  const draw = (context: CanvasRenderingContext2D) => {
    // Scanners want dark on light, whatever the theme.
    context.fillStyle = "#fff";
    context.fillRect(0, 0, size * cell, size * cell);
    context.fillStyle = "#000";
    for (const [y, row] of data.entries())
      for (const [x, isDark] of row.entries()) if (isDark) context.fillRect(x * cell, y * cell, cell, cell);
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
