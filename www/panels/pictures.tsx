import type { Picture } from "../plots/picture";
import { Item } from "../ui/menu";

/** A saved plot is at least this wide, even on a phone. */
export const LEAST_PICTURE_WIDTH = 640;
/** A saved dot plot has this side, whatever its size on screen. */
export const SQUARE_PICTURE_SIDE = 520;

/** The menu items that save a plot. */
export function PictureItems({ picture }: { picture(): Picture | Promise<Picture> }) {
  return (["png", "svg"] as const).map((format) => (
    <Item
      key={format}
      action={async () => (await import("../plots/picture")).savePicture(await picture(), format)}
    >
      Save as {format.toUpperCase()}
    </Item>
  ));
}
