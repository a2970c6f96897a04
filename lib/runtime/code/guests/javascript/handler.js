// Finds the function to run among what a tool's file exports.

/** @typedef {import("../../protocol").CallMessage} Call */

/** A first parameter of these names takes all the arguments, even if one of them is named so too. */
const FOR_ALL = ["params", "input", "args"];
const FIRST_PARAMETER = /^(?:async\s+)?(\w+)\s*=>|^[\w\s]*\(\s*(\w+)/;

/** @type {(exported: Record<string, unknown>, call: Call) => Function} */
export function handlerIn(exported, { handler: file, entries, fields }) {
  const named = entries.flatMap((name) => [Object(exported.default)[name], exported[name]]);
  const handler = [exported.default, ...named, exported].find((value) => typeof value === "function");
  if (!handler) {
    const other = Object.keys(exported).find((name) => typeof exported[name] === "function");
    const wayOut = other ? `Add "export default ${other};".` : "Write: export default async (params, ctx) => …";
    throw new Error(`${file} exports no function as its default, or as ${entries.join(", ")}. ${wayOut}`);
  }
  if (expectsOneField(String(handler), fields)) {
    const wayOut = `Write its parameters as ({ ${fields.join(", ")} }, ctx).`;
    throw new Error(`${file}: the function gets all of its arguments in one object. ${wayOut}`);
  }
  return handler;
}

/**
 * Such a function would run without an error, on "[object Object]".
 * @type {(source: string, fields: string[]) => boolean}
 */
function expectsOneField(source, fields) {
  const [, bare, first = bare] = FIRST_PARAMETER.exec(source) ?? [];
  if (!first || !fields.includes(first) || FOR_ALL.includes(first)) return false;
  const readsFields = fields.some((field) => source.includes(`${first}.${field}`)) || source.includes(`} = ${first}`);
  return !readsFields;
}
