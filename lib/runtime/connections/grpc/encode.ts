import protobuf, { type Field, type Type } from "protobufjs";
import { isRecord } from "@/lib/platform/clean";
import { isWrapper, WELL_KNOWN } from "./well-known";

const BASE64 = /^[\w+/-]*={0,2}$/;

/** A request's bytes. protobufjs alone would drop a misspelt field and turn a word into 0, without a word. */
export function encodeMessage(type: Type, data: unknown): Buffer {
  const checked = messageFrom(type, data ?? {}, "data");
  return Buffer.from(type.encode(type.fromObject(checked)).finish());
}

function messageFrom(type: Type, value: unknown, at: string): Record<string, unknown> {
  const wellKnown = WELL_KNOWN[type.fullName];
  if (wellKnown) return wellKnown.fromJson(value) ?? refuse(at, wellKnown.label);
  if (isWrapper(type.fullName)) return { value: singleFrom(type.fields.value as Field, value, at) };
  if (!isRecord(value)) return refuse(at, "an object");

  const given = Object.entries(value).filter(([, item]) => item !== null && item !== undefined);
  for (const { name, oneof } of type.oneofsArray) {
    const chosen = given.filter(([key]) => oneof.includes(key));
    if (chosen.length > 1) throw new Error(`${at}: give only one of ${oneof.join(", ")}, which are the ${name}.`);
  }
  // By the exact name only: a second spelling would be a way round a rule or an injected value.
  const fields = given.map(([key, item]) => {
    const field = type.fieldsArray.find(({ name }) => name === key);
    if (field) return [key, fieldFrom(field, item, `${at}.${key}`)];
    const names = type.fieldsArray.map(({ name }) => name).join(", ") || "none";
    throw new Error(`${at}: ${type.name} has no field "${key}". Its fields: ${names}.`);
  });
  return Object.fromEntries(fields) as Record<string, unknown>;
}

function fieldFrom(field: Field, value: unknown, at: string): unknown {
  if (field.repeated) {
    if (!Array.isArray(value)) return refuse(at, "a list");
    return value.map((item, index) => singleFrom(field, item, `${at}[${index}]`));
  }
  if (!(field instanceof protobuf.MapField)) return singleFrom(field, value, at);
  if (!isRecord(value)) return refuse(at, "an object");
  const entries = Object.entries(value).map(([key, item]) => {
    if (/\d$/.test(field.keyType)) integerFrom(field.keyType, key, `The key ${at}.${key}`);
    return [key, singleFrom(field, item, `${at}.${key}`)];
  });
  return Object.fromEntries(entries);
}

function singleFrom({ resolvedType, type }: Pick<Field, "resolvedType" | "type">, value: unknown, at: string): unknown {
  if (resolvedType instanceof protobuf.Type) return messageFrom(resolvedType, value, at);
  if (resolvedType instanceof protobuf.Enum) {
    const names = Object.keys(resolvedType.values);
    return names.includes(value as string) ? value : refuse(at, `one of ${names.join(", ")}`);
  }
  if (type === "string") return typeof value === "string" ? value : refuse(at, "a text");
  if (type === "bool") return typeof value === "boolean" ? value : refuse(at, "true or false");
  if (type === "bytes") {
    return typeof value === "string" && BASE64.test(value) ? Buffer.from(value, "base64") : refuse(at, "base64");
  }
  if (type === "double" || type === "float") return typeof value === "number" ? value : refuse(at, "a number");
  return integerFrom(type, value, at);
}

/** As a text, which protobufjs reads with no loss at 64 bits. */
function integerFrom(type: string, value: unknown, at: string): string {
  const isWhole = Number.isSafeInteger(value) || (typeof value === "string" && /^-?\d{1,20}$/.test(value));
  if (!isWhole) return refuse(at, "a whole number, in quotes if it has over 15 digits");
  const integer = BigInt(value as string | number);
  const fit = /^(uint|fixed)/.test(type) ? BigInt.asUintN : BigInt.asIntN;
  return fit(type.endsWith("64") ? 64 : 32, integer) === integer ? String(integer) : refuse(at, `within ${type}`);
}

function refuse(at: string, expected: string): never {
  throw new Error(`${at} must be ${expected}.`);
}
