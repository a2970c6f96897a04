import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import pg from "pg";
import { afterAll, beforeEach, inject } from "vitest";
import { newId, toShortId } from "@/lib/platform/ids";
import { loadSettings } from "@/lib/platform/settings";
import { startServer } from "@/lib/server/start";
import { ADMIN_TOKEN } from "./client";
import { startOpenAi, type OpenAiStandIn } from "./wire/openai";
import { createWorkspace, type TestWorkspace } from "./workspace";

export interface TestProduct {
  url: string;
  dataDir: string;
  /** The settings that it runs with. Another process that is given them is its replica. */
  env: Record<string, string | undefined>;
  /** Answers for provider `openai`. It is reset before each test. */
  model: OpenAiStandIn;
  workspace(name?: string): Promise<TestWorkspace>;
  /** Runs SQL as the superuser, past row-level security. */
  sql<Row extends pg.QueryResultRow>(text: string, values?: unknown[]): Promise<Row[]>;
}

/** Starts the API in this process, on a database of its own. Call it once, at the top of a test file. */
export async function startProduct(settings: Record<string, string> = {}): Promise<TestProduct> {
  const model = await startOpenAi();
  const dataDir = mkdtempSync(path.join(tmpdir(), "switchboard-test-"));
  const databaseUrl = await createDatabase();
  const env = {
    PORT: "0",
    DATABASE_URL: databaseUrl,
    OPENAI_BASE_URL: model.url,
    OPENAI_API_KEY: "the-servers-own-key",
    TWILIO_BASE_URL: model.url, // So that no test can reach the real one.
    SWITCHBOARD_ADMIN_TOKEN: ADMIN_TOKEN,
    SWITCHBOARD_ALLOWED_PACKAGES: "none", // So that no test installs from a real registry.
    SWITCHBOARD_CONSOLE: "off",
    SWITCHBOARD_DATA_DIR: dataDir,
    SWITCHBOARD_MODEL_DIR: process.env.SWITCHBOARD_MODEL_DIR,
    ...settings,
  };
  loadSettings(env);
  const server = await startServer();

  beforeEach(() => model.reset());
  afterAll(async () => {
    await model.close();
    await server.stop();
    rmSync(dataDir, { recursive: true, force: true });
  });
  return {
    url: server.url,
    dataDir,
    env,
    model,
    workspace: (name) => createWorkspace(server.url, name),
    sql: (text, values) => query(databaseUrl, text, values),
  };
}

/** The superuser's URL for a new, empty database. */
export async function createDatabase(): Promise<string> {
  const url = new URL(inject("postgresUrl"));
  const name = `test_${toShortId(newId())}`;
  await query(url.href, `CREATE DATABASE ${name}`);
  url.pathname = name;
  return url.href;
}

export async function query<Row extends pg.QueryResultRow>(
  url: string,
  text: string,
  values?: unknown[],
): Promise<Row[]> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query<Row>(text, values)).rows;
  } finally {
    await client.end();
  }
}
