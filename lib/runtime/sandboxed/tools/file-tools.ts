import { startOf } from "@/lib/platform/clean";
import type { SandboxEntry } from "../schema";
import { text, type SandboxTool } from "./sandbox-tool";

/** Below the size at which a result is cut, so that the note on how to read on is never lost. */
const LONGEST_PAGE = 20_000;
const PATH = text("The file's path, such as src/index.html.");

export const readFile: SandboxTool<{ path: string; start_line?: number; line_count?: number }> = {
  description: "Read a text file, and show what it says.",
  properties: {
    path: PATH,
    start_line: { type: "integer", minimum: 1, description: "The first line to read. By default 1." },
    line_count: { type: "integer", minimum: 1, description: "How many lines to read. By default all that fit." },
  },
  required: ["path"],
  writes: false,
  summary: ({ path }) => `Read ${path}`,
  async run({ path, start_line: first = 1, line_count: wanted = Infinity }, { ask }) {
    const content = await ask("read", { path });
    if (content === "") return `[${path} is empty.]`;
    const lines = content.split(/(?<=\n)/);
    if (first > lines.length) throw new Error(`${path} ends at line ${lines.length}.`);

    const page = pageOf(lines.slice(first - 1, first - 1 + wanted));
    const last = first - 1 + page.length;
    if (last === lines.length) return page.join("");
    return `${page.join("")}[Lines ${first} to ${last} of ${lines.length}. Read on with start_line ${last + 1}.]`;
  },
};

function pageOf(lines: string[]): string[] {
  let length = 0;
  const fitting = lines.filter((line) => (length += line.length) <= LONGEST_PAGE);
  return fitting.length > 0 ? fitting : [`${startOf(lines[0] ?? "", LONGEST_PAGE)}[The rest of this line was cut.]\n`];
}

export const writeFile: SandboxTool<{ path: string; content: string }> = {
  description: "Create a file, or write over one. Folders are made as needed.",
  properties: { path: PATH, content: text("All that the file is to hold.", {}) },
  required: ["path", "content"],
  writes: true,
  summary: ({ path }) => `Write ${path}`,
  async run({ path, content }, { ask }) {
    await ask("write", { path, content });
    return `Wrote ${Buffer.byteLength(content)} bytes to ${path}.`;
  },
};

export const replaceInFile: SandboxTool<{ path: string; old_text: string; new_text: string; replace_all?: boolean }> = {
  description: "Change part of a file, by replacing an exact text with another.",
  properties: {
    path: PATH,
    old_text: text("The text to replace, exactly as the file has it. It must be there only once."),
    new_text: text("The text to put in its place.", {}),
    replace_all: { type: "boolean", description: "Replace it wherever it is." },
  },
  required: ["path", "old_text", "new_text"],
  writes: true,
  summary: ({ path }) => `Edit ${path}`,
  async run({ path, old_text: before, new_text: after, replace_all: everywhere = false }, { ask }) {
    const count = await ask("edit", { path, before, after, everywhere });
    return `Replaced the text in ${count} ${count === 1 ? "place" : "places"} in ${path}.`;
  },
};

export const listFiles: SandboxTool<{ path?: string; recursive?: boolean }> = {
  description: "List the files and folders that there are.",
  properties: {
    path: text("The folder to list. By default the top one.", {}),
    recursive: { type: "boolean", description: "Whether to list what its folders hold too. By default true." },
  },
  required: [],
  writes: false,
  summary: ({ path }) => `List ${path || "the files"}`,
  async run({ path, recursive: deep = true }, { ask }) {
    const { entries, has_more } = await ask("list", { path: path || ".", deep });
    const more = has_more ? ["[There are more. List one folder at a time.]"] : [];
    return [...entries.map(lineFor), ...more].join("\n") || "The folder is empty.";
  },
};

function lineFor({ path, kind, size, target }: SandboxEntry): string {
  return { folder: `${path}/`, link: `${path} -> ${target}`, file: `${path} (${size} bytes)` }[kind];
}
