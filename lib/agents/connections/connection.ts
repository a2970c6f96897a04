import type { Access } from "./access-schema";
import type { ApiSpec, McpSpec, Spec } from "./spec-schema";

/** An outside system, as a folder of `connections/` or an entry of the manifest's `mcp.servers` describes it. */
export interface Connection<Kind extends Spec = Spec> {
  name: string;
  /** The file that holds its spec. */
  path: string;
  spec: Kind;
  access: Access;
  surface: string;
  entities: string;
  rules: string;
  /** All that is in its folder, by path from there. */
  files: ReadonlyMap<string, string>;
}

export type ApiConnection = Connection<ApiSpec>;
export type McpConnection = Connection<McpSpec>;

export function isApi(connection: Connection): connection is ApiConnection {
  return connection.spec.protocol === "rest";
}

export function isMcp(connection: Connection): connection is McpConnection {
  return connection.spec.protocol === "mcp";
}
