import type { JSONSchema7, JSONSchema7Definition, LanguageModelV3CallOptions } from "@ai-sdk/provider";

type Tools = LanguageModelV3CallOptions["tools"];

/** Unless told not to, OpenAI's Responses API makes every argument required, and leaves a free-form object no keys. */
export function notStrict(tools: Tools): Tools {
  return tools?.map((tool) => (tool.type === "function" ? { ...tool, strict: false } : tool));
}

/** The schemas that Gemini is sent cannot say "any keys", so such an argument is asked for as JSON text. */
export function withFreeFormsAsText(tools: Tools): Tools {
  return tools?.map((tool) => {
    if (tool.type !== "function" || !tool.inputSchema.properties) return tool;
    const entries = Object.entries(tool.inputSchema.properties).map(([name, schema]) => [name, asText(schema)]);
    const properties = Object.fromEntries(entries) as JSONSchema7["properties"];
    return { ...tool, inputSchema: { ...tool.inputSchema, properties } };
  });
}

function asText(schema: JSONSchema7Definition): JSONSchema7Definition {
  if (typeof schema === "boolean") return schema;
  const choices = (schema.anyOf ?? []).filter((choice) => typeof choice === "object");
  const mayBeText = choices.some(isFreeForm) && choices.some(({ type }) => type === "string");
  if (!isFreeForm(schema) && !mayBeText) return schema;
  return { type: "string", description: `${schema.description ?? ""} Write an object as JSON.`.trim() };
}

function isFreeForm({ type, properties = {}, anyOf, oneOf, allOf, $ref }: JSONSchema7): boolean {
  return type === "object" && Object.keys(properties).length === 0 && !(anyOf ?? oneOf ?? allOf ?? $ref);
}
