import { Validator, type Schema } from "@cfworker/json-schema";

type Content = Record<string, { schema: Schema }>;

interface DescribedOperation {
  security: Record<string, unknown>[];
  parameters?: { name: string; in: string; required?: boolean; schema: Schema }[];
  requestBody?: { content: Content };
  responses: Record<string, { content?: Content }>;
}

interface Document {
  paths: Record<string, Record<string, DescribedOperation>>;
  components: { schemas: Record<string, Schema> };
}

export interface Operation extends DescribedOperation {
  name: string;
  method: string;
  path: string;
  takesIds: boolean;
  document: Document;
  /** How a successful JSON reply differs from what the document promises. */
  mismatchesIn(body: unknown): string[];
}

/** Parameters that are no ids, with values that `fillWorkspace` makes real. */
const KNOWN_VALUES: Record<string, unknown> = { path: "prompt.md", seq: 3, version: 1, tool: "echo" };

export function operationsOf(document: Document): Operation[] {
  return Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, described]) => ({
      ...described,
      name: `${method.toUpperCase()} ${path}`,
      method,
      path,
      document,
      takesIds: JSON.stringify([described.parameters, described.requestBody]).includes('"uuid"'),
      mismatchesIn(body) {
        const schema = described.responses[200]?.content?.["application/json"]?.schema;
        if (!schema) return [];
        const { errors } = new Validator({ ...schema, components: document.components }, "2020-12").validate(body);
        return errors.map(({ instanceLocation, error }) => `${instanceLocation}: ${error}`);
      },
    })),
  );
}

/** A well-formed request, made from the document alone, with `id` wherever an id can go. */
export function requestFor(operation: Operation, id: string): { method: string; path: string; body: unknown } {
  let { path } = operation;
  const query = new URLSearchParams();
  for (const { name, in: place, required, schema } of operation.parameters ?? []) {
    const value = String(KNOWN_VALUES[name] ?? sampleOf(schema, operation.document, id));
    if (place === "path") path = path.replace(`{${name}}`, value);
    if (place === "query" && (required || schema.format === "uuid")) query.set(name, value);
    // A stream would otherwise never end.
    if (name === "follow") query.set(name, "false");
  }
  const schema = operation.requestBody?.content["application/json"]?.schema;
  const body = schema && sampleOf(schema, operation.document, id);
  return { method: operation.method.toUpperCase(), path: `${path}?${query}`, body };
}

function sampleOf(schema: Schema, document: Document, id: string): unknown {
  const inner =
    document.components.schemas[schema.$ref?.split("/").at(-1) ?? ""] ?? schema.oneOf?.[0] ?? schema.anyOf?.[0];
  if (inner) return sampleOf(inner, document, id);
  if (schema.example ?? schema.enum) return schema.example ?? schema.enum?.[0];
  if (schema.format === "uuid") return id;

  const type = [schema.type].flat()[0];
  if (type === "object") {
    const required = Object.entries(schema.properties ?? {}).filter(([name]) => schema.required?.includes(name));
    return Object.fromEntries(required.map(([name, property]) => [name, sampleOf(property as Schema, document, id)]));
  }
  if (type === "integer" || type === "number") return schema.minimum ?? 1;
  if (type === "array") return [];
  return type === "boolean" ? true : "sample".padEnd(schema.minLength ?? 0, "s");
}
