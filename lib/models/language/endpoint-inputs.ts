/** The part of JSON Schema that a line of surface.md can say. */
export interface InputSchema {
  type?: string;
  description?: string;
  format?: string;
  enum?: unknown[];
  minimum?: number;
  maximum?: number;
  items?: InputSchema;
  properties?: Record<string, InputSchema>;
  required?: string[];
}

export interface EndpointInputs {
  /** The placeholders of its path. */
  path: InputSchema;
  /** Its query and headers. */
  params: InputSchema;
  /** Its body, which may be a list; or for GraphQL its variables. */
  data: InputSchema;
  /** A whole GraphQL operation that takes those variables. */
  example?: string;
}

const BULLET = /^\s*[-*] `([^`]+)` \((path|query|header|data|variable)\b,? ?(.*?)\)(?:: (.*))?$/;
const PLACEHOLDER = /(?<=\{)[^{}]+(?=\})/g;
const TYPES: [spelling: RegExp, type: string][] = [
  [/^(?:integer|int)\b/i, "integer"],
  [/^(?:number|float)\b/i, "number"],
  [/^bool(?:ean)?\b/i, "boolean"],
  [/^object\b/, "object"],
];

/** What an endpoint takes, read from its section of surface.md: "- `id` (path, integer, required): The pet". */
export function endpointInputs(key: string, section: string): EndpointInputs {
  const inputs: EndpointInputs = { path: emptyObject(), params: emptyObject(), data: emptyObject() };
  for (const name of key.match(PLACEHOLDER) ?? []) add(inputs.path, [name], { type: "string" }, true);

  for (const line of section.split("\n")) {
    const [, name, place, about = "", description] = BULLET.exec(line.trimEnd()) ?? [];
    if (!name) continue;
    const traits = about.split(", ");
    const isData = place === "data" || place === "variable";
    const outside = place === "path" ? inputs.path : inputs.params;
    const parent = isData ? inputs.data : outside;
    const required =
      place === "path" || traits.includes("required") || traits.some((trait) => /^needed if/.test(trait));
    const schema = { ...schemaOf(traits), ...(description && { description }) };
    add(parent, stepsOf(name, parent, isData), schema, required);
  }
  const example = /^Example: `?((?:query|mutation)\b.*?)`?\s*$/m.exec(section)?.[1];
  return example ? { ...inputs, example } : inputs;
}

function emptyObject(): InputSchema {
  return { type: "object", properties: {}, required: [] };
}

/** A dot parts a name only below a parent that has its own line, since many flat names hold one too. */
function stepsOf(name: string, root: InputSchema, isData: boolean): string[] {
  const steps = name.split(/\.|(?=\[\]\.)/);
  const [first = ""] = steps;
  return Object.hasOwn(root.properties ?? {}, first) || (isData && first === "[]") ? steps : [name];
}

function add(parent: InputSchema, [step = "", ...deeper]: string[], schema: InputSchema, required: boolean): void {
  if (step === "__proto__") return;
  if (step === "[]") {
    parent.type = "array";
    return add((parent.items ??= {}), deeper, schema, required);
  }
  parent.type = "object";
  const properties = (parent.properties ??= {});
  if (deeper.length > 0) {
    const inner = (Object.hasOwn(properties, step) ? properties[step] : undefined) ?? {};
    properties[step] = inner;
    return add(inner, deeper, schema, required);
  }
  properties[step] = schema;
  if (required) parent.required = [...new Set([...(parent.required ?? []), step])];
}

function schemaOf([type = "", ...traits]: string[]): InputSchema {
  const items = /^list of (.*)/.exec(type)?.[1];
  if (items) return { type: "array", items: schemaOf([items]) };
  if (type.startsWith("one of ") || type.includes(" | ")) {
    const options = type.replace(/^one of /, "").split(" | ");
    if (options.includes("…")) return { type: "string" };
    const areNumbers = options.every((option) => String(Number(option)) === option);
    return areNumbers ? { type: "number", enum: options.map(Number) } : { type: "string", enum: options };
  }

  const format = traits.find((trait) => trait.startsWith("as "))?.slice("as ".length);
  const [, minimum, maximum] = traits.map((trait) => /^(-?\d+) to (-?\d+)$/.exec(trait)).find(Boolean) ?? [];
  return {
    type: TYPES.find(([spelling]) => spelling.test(type))?.[1] ?? "string",
    ...(format && { format }),
    ...(minimum && { minimum: Number(minimum), maximum: Number(maximum) }),
  };
}
