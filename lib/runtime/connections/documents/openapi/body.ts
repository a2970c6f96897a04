import type { Wire } from "@/lib/agents/connections/spec-schema";
import type { Parameter } from "../api-document";
import { flatten } from "../parameters";
import { literalOf } from "../prose";
import { listOf, recordOf, textOf, type Json } from "./references";
import type { Shapes } from "./shapes";
import { fieldsOf, typeOf } from "./values";

export interface Body {
  parameters: Parameter[];
  /** What `data` is as a whole, where it is no object with fields. */
  whole?: string;
  wire: Wire;
}

/** In the order in which we prefer them. */
const ENCODINGS: { encoding: NonNullable<Wire["bodyEncoding"]>; types: RegExp; usual?: string }[] = [
  { encoding: "json", types: /^application\/json\b|^(?:\*|application)\/\*/, usual: "application/json" },
  { encoding: "json", types: /json\b/ },
  { encoding: "form", types: /^application\/x-www-form-urlencoded/, usual: "application/x-www-form-urlencoded" },
  { encoding: "multipart", types: /^multipart\/form-data/, usual: "multipart/form-data" },
  { encoding: "text", types: /./ },
];
const MEDIA_TYPE = /^[\w.+*-]+\/[\w.+*-]+(?:; ?[\w-]+=[\w.-]+)*$/;

/** `content` is OpenAPI 3's map from media types to what they carry. */
export function bodyOf(shapes: Shapes, content: Json): Body {
  const offered = Object.keys(content).filter((type) => MEDIA_TYPE.test(type));
  const chosen = ENCODINGS.find(({ types }) => offered.some((type) => types.test(type)));
  const mediaType = offered.find((type) => chosen?.types.test(type));
  if (!chosen || !mediaType) return { parameters: [], wire: {} };

  const { encoding, usual } = chosen;
  const media = recordOf(content[mediaType]);
  const wire: Wire = {
    ...(encoding !== "json" && { bodyEncoding: encoding }),
    ...(!usual && !mediaType.includes("*") && { contentType: mediaType }),
    ...(encoding === "form" && hasBracketedLists(shapes, media) && { lists: "brackets" as const }),
  };
  if (encoding === "text") return { parameters: [], whole: `a text, sent as ${literalOf(mediaType)}`, wire };

  const shape = shapes.of(media.schema);
  const isList = shape.items !== undefined && shape.properties.size === 0;
  const fields = fieldsOf(shapes, isList ? shapes.of(shape.items) : shape);
  const isPlain = !isList && (fields.length > 0 || shape.keywords.additionalProperties === false);
  const whole = isPlain ? undefined : typeOf(shapes, shape);
  return { parameters: flatten(fields, "data", isList ? "[]." : ""), whole, wire };
}

function hasBracketedLists(shapes: Shapes, media: Json): boolean {
  const isDeep = (name: string) => recordOf(recordOf(media.encoding)[name]).style === "deepObject";
  const { properties } = shapes.of(media.schema);
  return [...properties].some(([name, schema]) => isDeep(name) && shapes.of(schema).items !== undefined);
}

/** Swagger 2 gives a body as parameters. This is the same body as OpenAPI 3 would give it. */
export function contentOfSwagger(parameters: Json[], consumes: unknown): Json {
  const types = listOf(consumes).map(textOf);
  const whole = parameters.find((parameter) => parameter.in === "body");
  if (whole) return Object.fromEntries((types.length > 0 ? types : ["application/json"]).map((type) => [type, whole]));

  const fields = parameters.filter((parameter) => parameter.in === "formData");
  if (fields.length === 0) return {};
  const isMultipart =
    fields.some(({ type }) => type === "file") || (types.length === 1 && /multipart/.test(`${types}`));
  const schema = {
    properties: Object.fromEntries(fields.map((field) => [textOf(field.name), field])),
    required: fields.filter(({ required }) => required === true).map(({ name }) => name),
  };
  return { [isMultipart ? "multipart/form-data" : "application/x-www-form-urlencoded"]: { schema } };
}
