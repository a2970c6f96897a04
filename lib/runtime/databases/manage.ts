import { authorize, type Actor } from "@/lib/access/actor";
import type { DatabaseConnection as DatabaseRow } from "@/lib/platform/db/generated/client";
import { newestFirst, toPage } from "@/lib/platform/db/paging";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { notFound, Refusal } from "@/lib/platform/errors";
import { newId } from "@/lib/platform/ids";
import type { Page, PageQuery } from "@/lib/platform/schema";
import { encrypt } from "@/lib/platform/secrets";
import { probe } from "./probe";
import type { Database, DatabaseProbe, DatabaseSettings } from "./schema";
import type { Target } from "./session";
import { findDatabase, placeOf } from "./store";
import { targetOf, urlOf } from "./url";

export async function listDatabases(actor: Actor, page: PageQuery): Promise<Page<Database>> {
  authorize(actor, "connection.probe");
  const rows = await inWorkspace(actor, (db) => db.databaseConnection.findMany(newestFirst(actor, page)));
  return toPage(rows, page, present);
}

/** Nothing is stored until the database has let us in, so a slip cannot break agents that use it. */
export async function saveDatabase(actor: Actor, name: string, given: DatabaseSettings): Promise<Database> {
  authorize(actor, "secret.manage");
  const { workspaceId } = actor;
  const target = withKeptPassword(targetOf(given), given, (await findDatabase(actor, name))?.target);
  const lastProbe = await probe(target);
  if (lastProbe.status !== "healthy") {
    throw new Refusal("invalid", "database_refused", `Nothing was saved. ${lastProbe.message}`, lastProbe);
  }

  const { user: username, password, ca: caCertificate = null, ...place } = target;
  const data = {
    ...place,
    username,
    passwordCiphertext: encrypt(workspaceId, password),
    caCertificate,
    allowWrites: given.allow_writes,
    lastProbe,
    updatedAt: new Date(),
  };
  const row = await inWorkspace(actor, (db) =>
    db.databaseConnection.upsert({
      where: { workspaceId_name: { workspaceId, name } },
      create: { id: newId(), workspaceId, name, ...data },
      update: data,
    }),
  );
  return present(row);
}

export async function probeDatabase(actor: Actor, name: string): Promise<Database> {
  authorize(actor, "connection.probe");
  const stored = await findDatabase(actor, name);
  if (!stored) throw notFound("database", name);
  const lastProbe = await probe(stored.target);
  // If it was saved anew meanwhile, this result is about other settings.
  const where = { id: stored.id, updatedAt: stored.updatedAt };
  await inWorkspace(actor, (db) => db.databaseConnection.updateMany({ where, data: { lastProbe } }));
  return present({ ...stored, lastProbe });
}

export async function deleteDatabase(actor: Actor, name: string): Promise<void> {
  authorize(actor, "secret.manage");
  const where = { workspaceId: actor.workspaceId, name };
  const { count } = await inWorkspace(actor, (db) => db.databaseConnection.deleteMany({ where }));
  if (count === 0) throw notFound("database", name);
}

/** A stored password goes only where it went before, and as safely: otherwise it could be read back. */
function withKeptPassword(target: Target, given: DatabaseSettings, stored: Target | undefined): Target {
  if (!stored || target.password || given.password !== undefined) return target;
  const isSameServer = (["engine", "host", "port", "user", "tls", "ca"] as const).every(
    (key) => target[key] === stored[key],
  );
  if (isSameServer || !stored.password) return { ...target, password: stored.password };
  throw new Refusal("invalid", "invalid_request", "password: is needed again when the server, the user or TLS changes");
}

function present(row: DatabaseRow): Database {
  const place = placeOf(row);
  return {
    name: row.name,
    engine: place.engine,
    url: urlOf(place),
    tls: place.tls,
    ca_certificate: row.caCertificate,
    allow_writes: row.allowWrites,
    last_probe: row.lastProbe as DatabaseProbe,
    updated_at: row.updatedAt.toISOString(),
  };
}
