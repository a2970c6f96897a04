import protobuf, { type Field, type Type } from "protobufjs";
import type { ApiConnection } from "@/lib/agents/connections/connection";
import { oneLine } from "@/lib/platform/clean";
import type { Rpc } from "./protos";
import { isWrapper, WELL_KNOWN } from "./well-known";

const LONGEST = 24_000;
const DEEPEST = 3;
const MOST_FIELDS = 60;

/** The methods in the form of a surface.md, so that the .proto files alone are enough for a model. */
export function surfaceOf(rpcs: Rpc[], { spec }: ApiConnection): string {
  const injected = Object.values(spec.contextInjection).flatMap((rule) => (rule.in === "body" ? rule.field : []));
  const callable = rpcs.filter(({ takesStream }) => !takesStream);
  let room = LONGEST;
  // Past the limit a method is only named. A call with a wrong field is told the right ones.
  const sections = callable.map((rpc) => {
    const section = room > 0 ? sectionOf(rpc, injected) : `### POST ${rpc.path}`;
    room -= section.length;
    return section;
  });
  return sections.join("\n\n");
}

function sectionOf({ path, comment, request, response, givesStream }: Rpc, injected: string[]): string {
  const words = path
    .slice(path.lastIndexOf("/") + 1)
    .replace(/(?<=[a-z\d])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  const isAsked = (bullet: string) => !injected.some((field) => bullet.startsWith(`- \`${field}\``));
  return [
    `### POST ${path}`,
    oneLine(comment) || words,
    ...bulletsOf(request, "", [request]).filter(isAsked).slice(0, MOST_FIELDS),
    `Returns: ${givesStream ? "a list of " : ""}${response.name}`,
  ].join("\n");
}

function bulletsOf(type: Type, prefix: string, above: Type[]): string[] {
  return type.fieldsArray.slice(0, MOST_FIELDS).flatMap((field) => {
    const name = prefix + field.name;
    const inner = field.resolvedType;
    const isPlain = inner instanceof protobuf.Type && !WELL_KNOWN[inner.fullName] && !isWrapper(inner.fullName);
    if (!isPlain || field.map || above.includes(inner) || above.length >= DEEPEST) return bulletOf(name, field);
    const parts = bulletsOf(inner, `${name}${field.repeated ? "[]" : ""}.`, [...above, inner]);
    return [bulletOf(name, field), ...parts.slice(0, MOST_FIELDS)];
  });
}

function bulletOf(name: string, field: Field): string {
  const [kind, note] = kindOf(field);
  const shape = field.repeated ? `list of ${kind}` : kind;
  const isRequired = field.required || field.options?.["(google.api.field_behavior)"] === "REQUIRED";
  const facts = ["data", field.map ? "object" : shape, isRequired && "required"].filter(Boolean).join(", ");
  const text = [oneLine(field.comment ?? ""), field.map && `${kind} values by key`, note].filter(Boolean).join("; ");
  return `- \`${name}\` (${facts})${text && `: ${text}`}`;
}

function kindOf({ resolvedType: inner, type }: Field): [kind: string, note?: string] {
  if (inner instanceof protobuf.Enum) return ["string", `one of ${Object.keys(inner.values).join(" | ")}`];
  if (inner instanceof protobuf.Type) {
    if (isWrapper(inner.fullName)) return kindOf(inner.fields.value as Field);
    const label = WELL_KNOWN[inner.fullName]?.label ?? inner.name;
    return [/Timestamp$|Duration$|FieldMask$/.test(inner.fullName) ? "string" : "object", label];
  }
  if (type === "bytes") return ["string", "base64"];
  if (type === "double" || type === "float") return ["number"];
  return [{ string: "string", bool: "boolean" }[type] ?? "integer"];
}
