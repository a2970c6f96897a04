import type { ApiDocument, Schema } from "./document";

/** Follows references and merges `allOf`, so that a schema can be read at one level. */
export function resolve(schema: Schema, document: ApiDocument): Schema {
  const { $ref, allOf = [], ...own } = schema;
  const target = $ref ? document.components.schemas[nameOf($ref)] : undefined;
  const parts = [...(target ? [target] : []), ...allOf].map((part) => resolve(part, document));

  return [...parts, own].reduce((merged, part) => ({
    ...merged,
    ...part,
    properties: (merged.properties ?? part.properties) && { ...merged.properties, ...part.properties },
    required: [...(merged.required ?? []), ...(part.required ?? [])],
  }));
}

function variantsOf(schema: Schema): Schema[] {
  return schema.oneOf ?? schema.anyOf ?? [];
}

/** A type in a few words: `string | null`, `Usage[]`, `"text" | "voice"`. */
export function typeLabel(schema: Schema): string {
  if (schema.$ref) return nameOf(schema.$ref);
  if (schema.allOf?.[0]) return typeLabel(schema.allOf[0]);
  if (schema.const !== undefined) return JSON.stringify(schema.const);
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(" | ");

  const variants = variantsOf(schema);
  if (variants.length > 0) return [...new Set(variants.map(typeLabel))].join(" | ");

  const labels = [schema.type ?? "any"].flat().map((type) => {
    if (type === "string") return schema.format ?? type;
    if (type !== "array") return type;
    const item = typeLabel(schema.items ?? {});
    return item.includes(" | ") ? `(${item})[]` : `${item}[]`;
  });
  return labels.join(" | ");
}

/** The objects that a value can be or hold: itself, its variants, or its items. */
export function objectsIn(schema: Schema, document: ApiDocument): Schema[] {
  const resolved = resolve(schema, document);
  if (resolved.items) return objectsIn(resolved.items, document);
  if (Object.keys(resolved.properties ?? {}).length > 0) return [resolved];
  return variantsOf(resolved).flatMap((variant) => objectsIn(variant, document));
}

/** The smallest value that has a schema's shape, with placeholders to fill in. */
export function skeletonOf(schema: Schema, document: ApiDocument, name = "value"): unknown {
  const resolved = resolve(schema, document);
  const [variant] = variantsOf(resolved);
  if (variant) return skeletonOf(variant, document, name);

  const fixed = resolved.const ?? resolved.default ?? resolved.enum?.[0];
  if (fixed !== undefined) return fixed;

  const [type] = [resolved.type].flat();
  if (type === "array") return [skeletonOf(resolved.items ?? {}, document, name)];
  if (type === "number" || type === "integer") return 1;
  if (type === "boolean") return true;
  if (type !== "object") return `<${name}>`;

  const fields = Object.entries(resolved.properties ?? {});
  const required = fields.filter(([field]) => resolved.required?.includes(field));
  // Where everything is optional, the first field is the usual one to send.
  const shown = required.length > 0 ? required : fields.slice(0, 1);
  return Object.fromEntries(shown.map(([field, value]) => [field, skeletonOf(value, document, field)]));
}

function nameOf(reference: string): string {
  return reference.slice(reference.lastIndexOf("/") + 1);
}
