/** Returns the value of the CSS variable `--name`, for drawing on a canvas. */
export const colour = (name: string) =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
