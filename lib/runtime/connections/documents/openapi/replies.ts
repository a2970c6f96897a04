import { literalOf, proseOf, someOf } from "../prose";
import type { Entity } from "../api-document";
import { recordOf, type Json } from "./references";
import type { Shape, Shapes } from "./shapes";
import { typeOf } from "./values";

const MOST_DEPTH = 6;
const MOST_FIELDS_NAMED = 12;

/** What an operation gives when it succeeds: in words, and as the names of entities. */
export function replyOf(shapes: Shapes, responses: unknown): { text?: string; entities: string[] } {
  const byStatus = Object.entries(recordOf(responses));
  const successes = byStatus.filter(([status]) => status.startsWith("2"));
  const replies = successes.length > 0 ? successes : byStatus.filter(([status]) => status === "default");
  const schemas = replies.flatMap(([, reply]) => schemaIn(shapes.references.follow(reply)) ?? []);
  const [first] = schemas;
  if (!first) return { entities: [] };
  return {
    text: describeReply(shapes, shapes.of(first)),
    entities: [...new Set(schemas.flatMap((schema) => namesWithin(shapes, shapes.of(schema))))],
  };
}

/** Every named schema that has fields. */
export function entitiesOf(shapes: Shapes): Entity[] {
  const { components, definitions } = shapes.references.root;
  const schemas = { ...recordOf(definitions), ...recordOf(recordOf(components).schemas) };
  return Object.entries(schemas).flatMap(([name, schema]) => {
    const shape = shapes.of(schema);
    const fields = [...shape.properties].map(([field, part]) => ({ name: literalOf(field), shape: shapes.of(part) }));
    if (fields.length === 0) return [];
    return {
      name: literalOf(name),
      description: proseOf(shape.keywords.description),
      fields: fields.map((field) => ({
        name: field.name,
        type: typeOf(shapes, field.shape),
        traits: [],
        description: proseOf(field.shape.keywords.description, 100),
      })),
      holds: [...new Set([...shape.names.map(literalOf), ...namesWithin(shapes, { ...shape, names: [] })])],
    };
  });
}

function schemaIn(reply: Json): unknown {
  const content = Object.entries(recordOf(reply.content));
  const [, media] = content.find(([type]) => type.includes("json")) ?? content[0] ?? [];
  return recordOf(media).schema ?? reply.schema;
}

/** A wrapper has no name to look up, so its fields are spelled out. */
function describeReply(shapes: Shapes, shape: Shape): string {
  if (shape.names.length > 0 || shape.properties.size === 0) return typeOf(shapes, shape);
  const fields = [...shape.properties].map(([name, part]) => `${literalOf(name)}: ${typeOf(shapes, shapes.of(part))}`);
  return `{${someOf(fields, MOST_FIELDS_NAMED)}}`;
}

/** The nearest named schemas, through lists, maps and wrappers that have no name. */
function namesWithin(shapes: Shapes, root: Shape): string[] {
  const names: string[] = [];
  const seen = new Set<Shape>();
  function visit(shape: Shape, depth: number): void {
    if (seen.has(shape) || depth > MOST_DEPTH) return;
    seen.add(shape);
    if (shape.names.length > 0) return void names.push(...shape.names.map(literalOf));
    const parts = [shape.items, shape.keywords.additionalProperties, ...shape.properties.values()];
    for (const part of parts) if (part instanceof Object) visit(shapes.of(part), depth + 1);
  }
  visit(root, 0);
  return names;
}
