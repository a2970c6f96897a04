import { listOf, recordOf, schemaNameOf, type Json, type References } from "./references";

/** A JSON Schema with its references followed and its parts joined. */
export interface Shape {
  /** Its plain keywords, such as `format` and `default`. */
  keywords: Json;
  /** Of the named schemas that it is, or may be. */
  names: string[];
  types: string[];
  /** Empty where any value of its type will do. */
  options: unknown[];
  properties: Map<string, unknown>;
  required: Set<string>;
  items?: unknown;
}

const NOTHING: Shape = { keywords: {}, names: [], types: [], options: [], properties: new Map(), required: new Set() };

export class Shapes {
  private readonly known = new Map<unknown, Shape>();

  constructor(readonly references: References) {}

  of(node: unknown): Shape {
    const known = this.known.get(node);
    if (known) return known;
    // Whatever is made of itself meets this in its own place, and so comes to an end.
    this.known.set(node, NOTHING);
    const joined = this.join(this.references.follow(node));
    const name = schemaNameOf(node);
    const shape = name && joined.properties.size > 0 ? { ...joined, names: [name] } : joined;
    this.known.set(node, shape);
    return shape;
  }

  private join(schema: Json): Shape {
    const choices = [...listOf(schema.oneOf), ...listOf(schema.anyOf)].map((choice) => this.of(choice));
    const parts = listOf(schema.allOf).map((part) => this.of(part));
    return allOf([...parts, anyOf(choices.filter(saysAnything)), ownShape(schema)]);
  }
}

function ownShape(schema: Json): Shape {
  const options = "const" in schema ? [schema.const] : listOf(schema.enum);
  return {
    keywords: schema,
    names: [],
    types: [schema.type].flat().filter((type): type is string => typeof type === "string" && type !== "null"),
    options: options.filter((option) => option !== null),
    properties: new Map(Object.entries(recordOf(schema.properties))),
    required: new Set(listOf(schema.required).map(String)),
    items: schema.items,
  };
}

/** A choice that only allows null adds nothing that a caller must know. */
function saysAnything({ types, options, properties, items, required }: Shape): boolean {
  return types.length + options.length + properties.size + required.size > 0 || items !== undefined;
}

function allOf(parts: Shape[]): Shape {
  return {
    keywords: Object.assign({}, ...parts.map(({ keywords }) => keywords)),
    names: unique(parts.flatMap(({ names }) => names)),
    types: unique(parts.flatMap(({ types }) => types)),
    options: parts.findLast(({ options }) => options.length > 0)?.options ?? [],
    properties: new Map(parts.flatMap(({ properties }) => [...properties])),
    required: new Set(parts.flatMap(({ required }) => [...required])),
    items: parts.findLast(({ items }) => items !== undefined)?.items,
  };
}

/** It may have the fields of any choice, and must have only those that every choice needs. */
function anyOf(choices: Shape[]): Shape {
  if (choices.length <= 1) return choices[0] ?? NOTHING;
  const joined = allOf(choices);
  const isClosed = choices.every(({ options }) => options.length > 0);
  return {
    ...joined,
    keywords: {},
    options: isClosed ? unique(choices.flatMap(({ options }) => options)) : [],
    properties: new Map([...joined.properties.keys()].map((name) => [name, propertyOfAny(choices, name)])),
    required: new Set([...joined.required].filter((name) => choices.every(({ required }) => required.has(name)))),
  };
}

function propertyOfAny(choices: Shape[], name: string): unknown {
  const anyOf = unique(choices.flatMap(({ properties }) => (properties.has(name) ? [properties.get(name)] : [])));
  return anyOf.length === 1 ? anyOf[0] : { anyOf, description: recordOf(anyOf[0]).description };
}

function unique<Item>(items: Item[]): Item[] {
  return [...new Set(items)];
}
