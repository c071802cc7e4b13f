// The manual as the module `virtual:manual`: each doc in the README's table, rendered to HTML.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Lexer, Marked, Renderer } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";
import { root } from "./shell.mjs";

const MODULE = "virtual:manual";
const README = join(root, "README.md");

/** Keeps the ids of headings apart from those of the page. */
const ID_PREFIX = "manual-";

/** Stands for a figure's address, which only the bundler knows. */
const FIGURE = /@figure\(([^)]+)\)/g;

/** A cell of up to this many characters stays on one line. A longer one gets room for a few words. */
const LONGEST_TERM = 20;

const pathOf = (name = "") => join(root, `docs/${name}.md`);

const escaped = (text = "") => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** What may be wider than a phone scrolls, and so must take the keyboard. */
const scrolling = (label = "", html = "") =>
  `<div class="manual-wide" role="group" aria-label="${label}" tabindex="0">${html}</div>`;

/** @param {string} readme */
function listedDocs(readme) {
  const rows = Lexer.lex(readme).flatMap((token) =>
    token.type === "table" ? /** @type {import("marked").Tokens.Table} */ (token).rows : [],
  );
  return rows.flatMap(([page, about]) => {
    const [, title, name] = /^\[(.+)\]\(docs\/([\w-]+)\.md\)$/.exec(page?.text ?? "") ?? [];
    const plain = (text = "") => text.replaceAll("`", "");
    return name ? [{ name, title: plain(title), about: plain(about?.text) }] : [];
  });
}

/**
 * @param {string} markdown
 * @param {string} pageName
 * @param {string[]} names The docs that a link can lead to.
 */
export function rendered(markdown, pageName, names) {
  /** @type {import("marked").RendererObject} */
  const renderer = {
    link({ href, tokens }) {
      const text = this.parser.parseInline(tokens);
      if (/^https?:/.test(href))
        return `<a href="${escaped(href)}" target="_blank" rel="noreferrer">${text}</a>`;
      const [file, heading] = href.split("#");
      const name = file ? names.find((name) => file.replace(/^\.\//, "") === `${name}.md`) : pageName;
      if (!name) return text;
      // With an href, a click could change the fragment, which is the page's state.
      const target = heading ? ` data-heading="${ID_PREFIX}${escaped(heading)}"` : "";
      return `<button type="button" role="link" data-doc="${name}"${target}>${text}</button>`;
    },
    image: ({ href, text }) => `<img src="@figure(${href})" alt="${escaped(text)}">`,
    paragraph({ tokens }) {
      return tokens.length === 1 && tokens[0]?.type === "image"
        ? scrolling("Figure", this.parser.parseInline(tokens))
        : false;
    },
    table(token) {
      return scrolling("Table", Renderer.prototype.table.call(this, token));
    },
    tablecell(cell) {
      // The corner of a table heads nothing.
      const html = Renderer.prototype.tablecell.call(this, {
        ...cell,
        header: cell.header && cell.text !== "",
      });
      if (cell.header) return html;
      const length = html.replace(/<[^>]*>/g, "").length;
      return html.replace("<td", `<td class="manual-${length > LONGEST_TERM ? "prose" : "term"}"`);
    },
    code(token) {
      return scrolling("Code", Renderer.prototype.code.call(this, token));
    },
    html: ({ text }) => escaped(text.replace(/<!--.*?-->/gs, "")),
  };
  /** @param {import("marked").Token} token The page has the one h1. */
  const walkTokens = (token) => {
    if (token.type === "heading") token.depth += 1;
  };
  return new Marked(gfmHeadingId({ prefix: ID_PREFIX }), { renderer, walkTokens }).parse(markdown, {
    async: false,
  });
}

export function readManual() {
  const docs = listedDocs(readFileSync(README, "utf8"));
  const names = docs.map(({ name }) => name);
  return docs.map((doc) => ({
    ...doc,
    html: rendered(readFileSync(pathOf(doc.name), "utf8"), doc.name, names),
  }));
}

/** @returns {import("vite").Plugin} */
export function manual() {
  return {
    name: "manual",
    resolveId: (id) => (id === MODULE ? `\0${MODULE}` : undefined),
    load(id) {
      if (id !== `\0${MODULE}`) return undefined;
      const docs = readManual();
      for (const file of [README, ...docs.map(({ name }) => pathOf(name))]) this.addWatchFile(file);
      /** @type {string[]} */
      const imports = [];
      const list = JSON.stringify(docs).replace(FIGURE, (_, file) => {
        const name = `figure${imports.length}`;
        imports.push(`import ${name} from "/docs/${file}?url";`);
        return `" + ${name} + "`;
      });
      return [...imports, `export default ${list};`].join("\n");
    },
  };
}
