import { createRequire } from "node:module";
import Turndown from "turndown";
import { oneLine } from "@/lib/platform/clean";

// Its types are declared under another package's name.
const domino = createRequire(import.meta.url)("@mixmark-io/domino") as {
  createDocument(html: string, force: true): Document;
};

const UNSEEN = "script, style, noscript, template, svg, canvas, iframe, [hidden], [aria-hidden=true]";
const AROUND_THE_CONTENT =
  "nav, dialog, button, select, [role=navigation], [role=banner], [role=search], body > header";
const HIDDEN_BY_STYLE = /display:\s*none|visibility:\s*hidden/i;

/** A page becomes Markdown, without its menus. An email becomes plain text, whole. */
export type HtmlJob = { html: string } & ({ as: "markdown"; url: string } | { as: "text" });

export interface Readable {
  title: string;
  content: string;
}

export function readable(job: HtmlJob): Readable {
  const document = domino.createDocument(job.html, true);
  const title = oneLine(document.title);
  const converter = new Turndown({ headingStyle: "atx", codeBlockStyle: "fenced", bulletListMarker: "-", br: "" });
  // It is read, never rendered, and backslashes would only spoil ids and paths.
  converter.escape = (text) => text;
  converter.addRule("image", { filter: "img", replacement: (_content, image) => image.getAttribute("alt") ?? "" });

  for (const element of all(document, UNSEEN)) element.remove();
  for (const element of all(document, "body [style]")) {
    if (HIDDEN_BY_STYLE.test(element.getAttribute("style") ?? "")) element.remove();
  }
  addTables(converter, job.as);
  if (job.as === "text") return { title, content: tidy(asPlainText(converter).turndown(document.body)) };

  for (const element of all(document, AROUND_THE_CONTENT)) element.remove();
  const base = absolute(document.querySelector("base[href]")?.getAttribute("href") ?? "", job.url) ?? job.url;
  addLinks(converter, base, (text, href) => `[${text}](${href})`);
  const main = document.querySelector<HTMLElement>("main, [role=main]");
  return { title, content: tidy(converter.turndown(main?.textContent?.trim() ? main : document.body)) };
}

function asPlainText(converter: Turndown): Turndown {
  addLinks(converter, undefined, (text, href) =>
    href.replace(/^(mailto|tel):/, "") === text ? text : `${text} (${href})`,
  );
  return converter
    .addRule("emphasis", { filter: ["b", "strong", "i", "em", "code"], replacement: (content) => content })
    .addRule("heading", {
      filter: ["h1", "h2", "h3", "h4", "h5", "h6"],
      replacement: (content) => `\n\n${content}\n\n`,
    });
}

function addLinks(converter: Turndown, base: string | undefined, write: (text: string, href: string) => string): void {
  converter.addRule("link", {
    filter: "a",
    replacement(content, link) {
      const written = link.getAttribute("href") ?? "#";
      const href = written.startsWith("#") ? undefined : absolute(written, base);
      return href && content.trim() ? write(oneLine(content), href) : content;
    },
  });
}

/** A table of data keeps its rows. One that holds blocks is only a layout, and its cells follow one another. */
function addTables(converter: Turndown, as: HtmlJob["as"]): void {
  const isData = (row: Node | null) => !(row as HTMLElement).querySelector("table, h1, h2, h3, ul, ol, p + p");
  converter.addRule("cell", {
    filter: ["td", "th"],
    replacement: (content, cell) =>
      isData(cell.parentNode) ? ` ${oneLine(content).replaceAll("|", "\\|")} |` : `\n\n${content}\n\n`,
  });
  converter.addRule("row", {
    filter: "tr",
    replacement(content, row) {
      if (!isData(row)) return content;
      if (as === "text") return `\n${content.slice(0, -1).trim()}\n`;
      return `\n|${content}\n${row.querySelector("td") ? "" : `|${" --- |".repeat(row.children.length)}\n`}`;
    },
  });
  converter.addRule("section", { filter: ["thead", "tbody", "tfoot"], replacement: (content) => content });
}

function absolute(href: string, base: string | undefined): string | undefined {
  const url = URL.canParse(href, base) ? new URL(href, base) : undefined;
  return url && /^(https?|mailto|tel):$/.test(url.protocol) ? url.href : undefined;
}

function all(document: Document, selector: string): Element[] {
  return Array.from(document.querySelectorAll(selector));
}

function tidy(text: string): string {
  return text.replace(/^- {3}/gm, "- ").replace(/\n\s*\n/g, "\n\n");
}
