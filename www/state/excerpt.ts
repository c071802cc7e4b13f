/** Shortens a user's text for quoting in a message. An ellipsis shows that it was cut. */
export const excerpt = (text: string, most = 40) =>
  text.length > most ? `${text.slice(0, most - 1)}…` : text;
