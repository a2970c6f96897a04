import { z } from "zod";
import { Confirm } from "../connections/access-schema";
import { settingsOf } from "../files/guessed-fields";
import { Inputs } from "../files/inputs";

export const Engine = z.enum(["postgres", "mysql"]);
export type Engine = z.infer<typeof Engine>;

export const DatabaseName = z
  .string()
  .regex(/^[A-Za-z][\w-]{0,63}$/, "must be a letter, then letters, digits, hyphens and underscores, such as shop");

const GUESSES: [RegExp, string][] = [
  [/^(database|db|datasource|connection\w+)$/, 'Write "connection", with a name from Settings → Databases'],
  [/^(params|variables|vars|args|arguments|inputs?|inputschema)$/, 'Write "parameters"'],
  [/^(type|mode|kind|access|readonly|writes?)$/, 'Write "operation: read" or "operation: write"'],
  [/^(limit|rows|rowlimit)$/, 'Write "maxRows"'],
  [/^timeout/, 'Write "timeoutMs", in milliseconds'],
  [/^(name|id)$/, "Remove it: the tool is named after the file"],
  [/^(sql|query)$/, "Write the SQL below the closing ---"],
];

/** The front matter of a file in `queries/`. */
export const QuerySettings = settingsOf(
  {
    connection: DatabaseName,
    description: z.string().trim().min(1).max(2000),
    operation: z.enum(["read", "write"], "must be read or write").default("read"),
    confirm: Confirm.optional(),
    parameters: Inputs.default({}),
    maxRows: z.int().min(1).max(10_000).default(100),
    timeoutMs: z.int().min(1).max(600_000).default(10_000),
  },
  GUESSES,
);
export type QuerySettings = z.output<typeof QuerySettings>;
