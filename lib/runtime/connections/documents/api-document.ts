import type { Auth } from "@/lib/agents/connections/auth-schema";
import type { Wire } from "@/lib/agents/connections/spec-schema";

/** What a document says of an API, whether it was OpenAPI or GraphQL. */
export interface ApiDocument {
  format: "openapi" | "graphql";
  title: string;
  description: string;
  baseUrl?: string;
  /** The settings that would let a connection in, with secrets whose names start with `prefix`. */
  credentials(prefix: string): Credentials;
  operations: Operation[];
  entities: Entity[];
  /** What could not be carried over, for the person who imports it. */
  notes: string[];
}

export interface Credentials {
  auth?: Auth;
  headers?: Record<string, string>;
}

export interface Operation {
  /** As access.json spells it: "GET /pets/{id}" or "mutation addPet". */
  key: string;
  /** What a filter's patterns are matched with: the path, or the field's name. */
  path: string;
  tags: string[];
  summary: string;
  writes: boolean;
  parameters: Parameter[];
  /** Further facts by their label, such as what it returns. */
  facts: Partial<Record<FactLabel, string>>;
  /** The names of the entities at the top of its reply. */
  returns: string[];
  /** How its values are written, where that is not the usual way. */
  wire: Wire;
}

export const FACT_LABELS = ["Data", "Also takes", "Returns", "Example"] as const;
export type FactLabel = (typeof FACT_LABELS)[number];

export interface Parameter {
  /** With dots for a nested one, and `[]` for the items of a list. */
  name: string;
  /** Absent for a field of an entity. */
  place?: "path" | "query" | "header" | "data" | "variable";
  type: string;
  /** Such as "required" and "default 10". */
  traits: string[];
  description: string;
}

export interface Entity {
  name: string;
  description: string;
  fields: Parameter[];
  /** The names of the entities that lie within it. */
  holds: string[];
}

export const REQUIRED = "required";
