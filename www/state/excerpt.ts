/** A person's text, short enough to quote. An ellipsis says that there was more. */
export const excerpt = (text: string, most = 40) =>
  text.length > most ? `${text.slice(0, most - 1)}…` : text;
