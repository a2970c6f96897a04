import { fileFault, lineFinder } from "@/lib/platform/intake/fault";
import type { Confirm } from "../connections/access-schema";
import { hasFrontMatter, parseFrontMatter } from "../files/front-matter";
import { ToolName } from "../files/tool-schema";
import { scanSql } from "./scan";
import { QuerySettings, type Engine } from "./schema";
import { isFromConversation, readStatement, type Statement } from "./statement";

export const QUERY_PATHS = /^queries\/.+\.sql$/i;
const LONGEST_SQL = 100_000;

export interface Query extends QuerySettings {
  path: string;
  toolName: string;
  confirm: Confirm;
  /** A file does not say which engine its database has, so it is read for each. A text is why one cannot run it. */
  statements: Record<Engine, Statement | string>;
}

export function parseQuery(path: string, text: string): Query {
  const fault = (line: number | undefined, cause: string) => fileFault("invalid_file", path, line, cause);
  const toolName = path.slice(path.lastIndexOf("/") + 1, -".sql".length);
  if (!ToolName.safeParse(toolName).success) {
    throw fault(undefined, "its name is its tool's, so it must be 1 to 64 letters, digits, underscores or hyphens.");
  }
  if (!hasFrontMatter(text)) throw fault(1, askForFrontMatter(text.slice(0, LONGEST_SQL)));
  const { value: settings, body, bodyLine } = parseFrontMatter(QuerySettings, path, text);
  if (body.length > LONGEST_SQL) throw fault(undefined, `its SQL is over ${LONGEST_SQL} characters. Use a view.`);

  function readFor(engine: Engine): Statement | Error {
    const read = readStatement(body, engine, settings);
    if (Array.isArray(read)) return read;
    return fault(read.offset === undefined ? undefined : bodyLine - 1 + lineFinder(body)(read.offset), read.message);
  }
  const [postgres, mysql] = [readFor("postgres"), readFor("mysql")];
  if (postgres instanceof Error && mysql instanceof Error) throw postgres;

  const orWhyNot = (read: Statement | Error) => (read instanceof Error ? read.message : read);
  return {
    ...settings,
    path,
    toolName,
    confirm: settings.confirm ?? (settings.operation === "write" ? "confirm" : "allow"),
    statements: { postgres: orWhyNot(postgres), mysql: orWhyNot(mysql) },
  };
}

function askForFrontMatter(sql: string): string {
  const used = scanSql(sql, "postgres").flatMap(({ kind, text }) => (kind === "parameter" ? text.slice(1) : []));
  const typed = [...new Set(used)].filter((name) => !isFromConversation(name)).map((name) => `${name}: string`);
  const parameters = typed.length > 0 ? [`parameters: { ${typed.join(", ")} }`] : [];
  const lines = ["---", "connection: shop", "description: What it is for", ...parameters, "---"];
  const example = lines.map((line) => `"${line}"`).join(", ");
  return `start it with front matter, outside any comment: the lines ${example}. The connection is a name from Settings → Databases.`;
}
