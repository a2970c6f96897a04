import { isRecord } from "@/lib/platform/clean";

type Message = Record<string, unknown>;

/** One of Google's types that has a JSON form of its own. */
interface WellKnown {
  /** What the model is told to write. */
  label: string;
  /** Undefined for a value that does not fit. */
  fromJson(value: unknown): Message | undefined;
  toJson(message: Message): unknown;
}

const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/i;

const secondsOf = ({ seconds, nanos }: Message) => Number(String(seconds)) + Number(nanos) / 1e9;

export const WELL_KNOWN: Record<string, WellKnown | undefined> = {
  ".google.protobuf.Timestamp": {
    label: "an ISO time with its zone",
    fromJson(value) {
      const ms = typeof value === "string" && ISO_TIME.test(value) ? Date.parse(value) : NaN;
      const seconds = Math.floor(ms / 1000);
      return Number.isNaN(ms) ? undefined : { seconds, nanos: (ms - seconds * 1000) * 1e6 };
    },
    toJson: (time) => new Date(Math.round(secondsOf(time) * 1000)).toJSON(),
  },
  ".google.protobuf.Duration": {
    label: 'seconds, like "1.5s"',
    fromJson(value) {
      if (typeof value !== "string" || !/^-?\d+(\.\d+)?s$/.test(value)) return undefined;
      const seconds = Number.parseFloat(value);
      return { seconds: Math.trunc(seconds), nanos: Math.round((seconds % 1) * 1e9) };
    },
    toJson: (duration) => `${Number(secondsOf(duration).toFixed(9))}s`,
  },
  ".google.protobuf.FieldMask": {
    label: "names of fields, joined by commas",
    fromJson: (value) => (typeof value === "string" ? { paths: value.match(/[^\s,]+/g) ?? [] } : undefined),
    toJson: ({ paths }) => (paths as string[]).join(","),
  },
  ".google.protobuf.Struct": {
    label: "any JSON object",
    fromJson: (value) => (isRecord(value) ? structOf(value) : undefined),
    toJson: fromStruct,
  },
  ".google.protobuf.ListValue": {
    label: "any JSON list",
    fromJson: (value) => (Array.isArray(value) ? { values: value.map(valueOf) } : undefined),
    toJson: fromList,
  },
  ".google.protobuf.Value": { label: "any JSON", fromJson: valueOf, toJson: fromValue },
};

/** Such as StringValue, which is written as the one value that it holds. */
export function isWrapper(fullName: string): boolean {
  return /^\.google\.protobuf\.(Double|Float|U?Int(32|64)|Bool|String|Bytes)Value$/.test(fullName);
}

function structOf(value: Message): Message {
  return { fields: Object.fromEntries(Object.entries(value).map(([key, item]) => [key, valueOf(item)])) };
}

function valueOf(value: unknown): Message {
  if (Array.isArray(value)) return { listValue: { values: value.map(valueOf) } };
  if (isRecord(value)) return { structValue: structOf(value) };
  if (typeof value === "boolean") return { boolValue: value };
  if (typeof value === "number") return { numberValue: value };
  return typeof value === "string" ? { stringValue: value } : { nullValue: 0 };
}

function fromStruct({ fields }: Message): Message {
  const entries = Object.entries(fields as Record<string, Message>);
  return Object.fromEntries(entries.map(([key, item]) => [key, fromValue(item)]));
}

function fromList({ values }: Message): unknown[] {
  return (values as Message[]).map(fromValue);
}

function fromValue(message: Message): unknown {
  const kind = message.kind as string | undefined;
  if (kind === "structValue") return fromStruct(message[kind] as Message);
  if (kind === "listValue") return fromList(message[kind] as Message);
  return kind === undefined || kind === "nullValue" ? null : message[kind];
}
