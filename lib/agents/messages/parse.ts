import { fileFault } from "@/lib/platform/intake/fault";
import { hasFrontMatter, parseFrontMatter } from "../files/front-matter";
import { ToolName } from "../files/tool-schema";
import { TemplateSettings } from "./schema";

export const TEMPLATE_FOLDER = "templates/";
export const TEMPLATE_PATHS = /^templates\/(?!README\.md$).+\.(html?|txt|md|j2|jinja2?)$/i;
const ENDINGS = /(\.(html?|txt|md))?(\.(j2|jinja2?))?$/i;
const USES_OTHERS = /\b(extends|include|import)\b/;

export interface TemplateFile {
  path: string;
  /** Its front matter has become a comment, so that each line keeps its number. */
  source: string;
  /** Absent for a layout or a part, which only other templates use. */
  template?: Template;
}

export interface Template extends TemplateSettings {
  path: string;
  name: string;
  toolName: string;
  /** The lines of the settings that are templates themselves. */
  lines: { subject: number; to: number };
}

export function parseTemplate(path: string, text: string): TemplateFile {
  const fault = (cause: string) => fileFault("invalid_file", path, undefined, cause);
  // The engine decides by these letters whether to escape HTML.
  if (/[A-Z]/.test(ENDINGS.exec(path)?.[0] ?? "")) throw fault("write the ending of its name in lower case.");
  if (!hasFrontMatter(text)) return { path, source: text };

  const { value: settings, lineOf, body, bodyLine } = parseFrontMatter(TemplateSettings, path, text);
  if (!body.trim()) throw fault("it holds no text. Write the template below the front matter.");
  const name = path.slice(path.lastIndexOf("/") + 1).replace(ENDINGS, "");
  const toolName = `${settings.subject ? "send" : "render"}_${name}`;
  if (!name || !ToolName.safeParse(toolName).success) {
    throw fault("its name goes into its tool's, so it must be 1 to 57 letters, digits, underscores or hyphens.");
  }
  return {
    path,
    source: `{#${"\n".repeat(bodyLine)}#}${body.slice(1)}`,
    template: { ...settings, path, name, toolName, lines: { subject: lineOf(["subject"]), to: lineOf(["to"]) } },
  };
}

export function templatesOf(files: TemplateFile[]): Template[] {
  return files.flatMap(({ template }) => template ?? []);
}

/** Files with no front matter that no other names. Most likely they were meant to be tools. */
export function strayParts(files: TemplateFile[]): TemplateFile[] {
  return files.filter((part) => {
    const name = part.path.slice(part.path.lastIndexOf("/") + 1).replace(ENDINGS, "");
    return (
      !part.template &&
      !files.some((other) => other !== part && USES_OTHERS.test(other.source) && other.source.includes(name))
    );
  });
}

export function isHtml(path: string): boolean {
  return /\.html?(\.(j2|jinja2?))?$/.test(path);
}
