import { OpenApiGeneratorV31, OpenAPIRegistry, type RouteConfig } from "@asteasolutions/zod-to-openapi";
import type { z } from "zod";
import { ErrorBody } from "../schema";
import type { Endpoint } from "./endpoint";

export const API_PREFIX = "/api/v1";

type SecurityScheme = { description: string } & (
  { type: "apiKey"; in: "header" | "cookie"; name: string } | { type: "http"; scheme: "bearer" }
);

export interface ApiDescription {
  info: { title: string; version: string; description: string };
  securitySchemes: Record<string, SecurityScheme>;
  /** Named schemas that no request or reply refers to, such as a socket's frames. */
  extraSchemas: z.ZodType[];
}

export function openApiDocument(endpoints: Endpoint[], description: ApiDescription): Record<string, unknown> {
  const registry = new OpenAPIRegistry();
  for (const endpoint of endpoints) registry.registerPath(describe(endpoint));
  for (const [name, scheme] of Object.entries(description.securitySchemes)) {
    registry.registerComponent("securitySchemes", name, scheme);
  }
  const extras = description.extraSchemas.map((schema) => ({ type: "schema" as const, schema }));
  const generator = new OpenApiGeneratorV31([...registry.definitions, ...extras]);
  return {
    ...generator.generateDocument({ openapi: "3.1.0", info: description.info, servers: [{ url: API_PREFIX }] }),
  };
}

function describe({ operation, schemes }: Endpoint): RouteConfig {
  const { method, path, tag, summary, description, params, query, headers, body, form, reply } = operation;
  const accepted = content({ "application/json": body, "multipart/form-data": form });
  const replies = content({ "application/json": reply, ...operation.otherReplies });
  return {
    method,
    path,
    summary,
    description,
    tags: [tag],
    operationId: summary.toLowerCase().replaceAll("'", "").replace(/\W+/g, "_"),
    security: schemes.map((scheme) => ({ [scheme]: [] })),
    request: { params, query, headers, body: accepted && { required: true, content: accepted } },
    responses: {
      [operation.status ?? (replies ? 200 : 204)]: { description: "Success.", content: replies },
      default: { description: "An error that names its cause.", content: content({ "application/json": ErrorBody }) },
    },
  };
}

function content(schemas: Record<string, z.ZodType | undefined>): Record<string, { schema: z.ZodType }> | undefined {
  const entries = Object.entries(schemas).flatMap(([type, schema]) => (schema ? [[type, { schema }] as const] : []));
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
