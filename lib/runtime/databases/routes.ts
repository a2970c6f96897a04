import { route } from "@/lib/access/route";
import { pageOf, PageQuery } from "@/lib/platform/schema";
import { deleteDatabase, listDatabases, probeDatabase, saveDatabase } from "./manage";
import { ByDatabase, Database, DatabaseSettings } from "./schema";

const tag = "Databases";

export const databaseRoutes = [
  route(
    { method: "get", path: "/databases", tag, summary: "List databases", query: PageQuery, reply: pageOf(Database) },
    ({ actor, query }) => listDatabases(actor, query),
  ),
  route(
    {
      method: "put",
      path: "/databases/{name}",
      tag,
      summary: "Connect a database",
      description: "An agent's saved queries name it as their `connection`. It is saved only if signing in works.",
      params: ByDatabase,
      body: DatabaseSettings,
      reply: Database,
    },
    ({ actor, params, body }) => saveDatabase(actor, params.name, body),
  ),
  route(
    {
      method: "post",
      path: "/databases/{name}/probe",
      tag,
      summary: "Probe a database",
      description: "Signs in on a new connection, and keeps the result as `last_probe`.",
      params: ByDatabase,
      reply: Database,
    },
    ({ actor, params }) => probeDatabase(actor, params.name),
  ),
  route(
    { method: "delete", path: "/databases/{name}", tag, summary: "Disconnect a database", params: ByDatabase },
    ({ actor, params }) => deleteDatabase(actor, params.name),
  ),
];
