import protobuf, { type Field, type Type } from "protobufjs";
import { isWrapper, WELL_KNOWN } from "./well-known";

type Message = Record<string, unknown>;

/** A reply as JSON, with the field names of the .proto file. A 64-bit integer is a text, so that it stays exact. */
export function decodeMessage(type: Type, bytes: Uint8Array): unknown {
  return jsonOf(type, type.decode(bytes) as unknown as Message);
}

function jsonOf(type: Type, message: Message): unknown {
  const wellKnown = WELL_KNOWN[type.fullName];
  if (wellKnown) return wellKnown.toJson(message);
  if (isWrapper(type.fullName)) return singleOf(type.fields.value as Field, message.value);
  if (type.fullName === ".google.protobuf.Any") return unpack(type, message);

  // A zero or a false is never sent, and is an answer all the same. A choice that was not made is none.
  const present = type.fieldsArray.filter(({ name, partOf }) => {
    return message[name] !== null && (!partOf || Object.hasOwn(message, name));
  });
  return Object.fromEntries(present.map((field) => [field.name, fieldOf(field, message[field.name])]));
}

function fieldOf(field: Field, value: unknown): unknown {
  if (field.repeated) return (value as unknown[]).map((item) => singleOf(field, item));
  if (!(field instanceof protobuf.MapField)) return singleOf(field, value);
  const entries = Object.entries(value as Message);
  return Object.fromEntries(entries.map(([key, item]) => [keyOf(field.keyType, key), singleOf(field, item)]));
}

/** protobufjs keeps a 64-bit key as its eight bytes. */
function keyOf(type: string, key: string): string {
  return type.endsWith("64") ? String(protobuf.util.longFromHash(key, /^(uint|fixed)/.test(type))) : key;
}

function singleOf({ resolvedType, type }: Pick<Field, "resolvedType" | "type">, value: unknown): unknown {
  if (resolvedType instanceof protobuf.Type) return value ? jsonOf(resolvedType, value as Message) : {};
  if (resolvedType instanceof protobuf.Enum) return resolvedType.valuesById[value as number] ?? value;
  if (type === "bytes") return Buffer.from(value as Uint8Array).toString("base64");
  if (type === "float") return Number((value as number).toPrecision(7));
  return type.endsWith("64") ? String(value) : value;
}

/** The bytes of a type that is not in the folder are left out, since no field rule could look into them. */
function unpack(any: Type, { type_url: url, value }: Message): unknown {
  const name = String(url).split("/").at(-1);
  const held = name ? any.root.lookup(`.${name}`) : null;
  if (!(held instanceof protobuf.Type)) return { "@type": url };
  return { "@type": url, value: decodeMessage(held, value as Uint8Array) };
}
