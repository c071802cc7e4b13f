const escaped = (text: string) =>
  text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`).replaceAll("&#38;", "&amp;");

/** Returns the HTML that embeds a link's panels in another page. */
export const iframeOf = (address: string, title: string) =>
  `<iframe src="${escaped(address)}" title="${escaped(title)}" width="800" height="450" style="max-width: 100%; border: 1px solid #ccc"></iframe>`;
