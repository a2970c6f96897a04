import { schemaOfInputs, withDefaults } from "@/lib/agents/files/inputs";
import type { Query } from "@/lib/agents/queries/parse";
import { isRecord } from "@/lib/platform/clean";
import { messageOf } from "@/lib/platform/errors";
import { runSql } from "../databases/run-sql";
import { findDatabase, type StoredDatabase } from "../databases/store";
import type { Plan, Tool, ToolSetting, ToolSource } from "../tools/tool";
import { bind, inFileTerms, type BoundSql } from "./bind";
import { resultOf } from "./result";

/** The server's own limit comes after ours, so that a timeout always reads the same. */
const SERVER_MARGIN_MS = 2_000;

export const queryTools: ToolSource = ({ agent }) => ({ tools: agent.queries.map(toolFor) });

function toolFor(query: Query): Tool {
  const { toolName: name, description, connection, parameters, maxRows, timeoutMs } = query;
  const writes = query.operation === "write";
  return {
    name,
    kind: "query",
    description,
    parameters: schemaOfInputs(parameters),
    writes,
    timeoutMs,
    async plan(input, setting) {
      const details = { database: connection, parameters: withDefaults(parameters, input) };
      const plan: Plan = { writes, tier: query.confirm, summary: `Run ${name} on ${connection}`, details };
      if (!writes && query.confirm === "allow") return plan;
      // This also spares a person being asked about what cannot run.
      const { sql, values } = await prepare(query, input, setting);
      return { ...plan, source: JSON.stringify([sql, values]) };
    },
    async run(input, context) {
      const { database, names, ...bound } = await prepare(query, input, context);
      const job = { ...bound, writes, maxRows, timeoutMs: timeoutMs + SERVER_MARGIN_MS, timeZone: context.timeZone };
      const outcome = await runSql(database, job, context.signal).catch((error: unknown) => {
        throw new Error(inFileTerms(messageOf(error), names));
      });
      return resultOf(outcome, job);
    },
  };
}

async function prepare(
  query: Query,
  input: Record<string, unknown>,
  setting: ToolSetting,
): Promise<BoundSql & { database: StoredDatabase }> {
  const database = await findDatabase(setting, query.connection);
  const where = "Settings → Databases";
  if (!database) throw new Error(`There is no database "${query.connection}". An admin can connect it in ${where}.`);
  if (query.operation === "write" && !database.allowWrites) {
    throw new Error(`The database "${database.name}" is read-only. An admin can allow writes in ${where}.`);
  }
  const { engine } = database.target;
  const statement = query.statements[engine];
  if (typeof statement === "string") throw new Error(`Read as ${engine}, ${statement}`);

  const given = withDefaults(query.parameters, input);
  const valueOf = (name: string) =>
    Object.hasOwn(query.parameters, name) ? (valueAt(given, [name]) ?? null) : fromConversation(name, setting);
  return { database, ...bind(statement, engine, valueOf) };
}

/** Never null, since a filter on null may well let every row through. */
function fromConversation(name: string, { scopeId, context }: ToolSetting): unknown {
  const value = valueAt({ scope_id: scopeId, context }, name.split("."));
  if (value !== undefined && value !== null) return value;
  throw new Error(`This query needs ${name}, which this conversation was not given. No argument can stand in for it.`);
}

function valueAt(root: unknown, path: string[]): unknown {
  return path.reduce((value, key) => (isRecord(value) && Object.hasOwn(value, key) ? value[key] : undefined), root);
}
