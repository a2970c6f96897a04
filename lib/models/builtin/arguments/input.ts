import { offsetOn, type Clock } from "./clock";
import type { Field } from "./fields";
import type { Values } from "./read-message";

/** The JSON for a tool, each value in the form and the place that its schema gives it. */
export function inputOf(values: Values, clock: Clock): Record<string, unknown> {
  const input: Record<string, unknown> = {};
  for (const [field, value] of values) {
    const written = value === null || field.many ? value : formatted(field, value, values, clock);
    if (written !== undefined) place(input, field.path, written);
  }
  return input;
}

function formatted(field: Field, value: unknown, values: Values, { now, zone }: Clock): unknown {
  const { format } = field.schema;
  if (!field.half) return format === "time" ? `${value}:00${offsetOn(now.slice(0, 10), zone)}` : value;

  const halves = [...values].filter(([other]) => other.path === field.path);
  const [date, time] = ["date", "time"].map((kind) => halves.find(([other]) => other.kind === kind)?.[1]);
  if (typeof date !== "string" || typeof time !== "string") return field.otherwise;
  return `${date}T${time}:00${format === "date-time" ? offsetOn(date, zone) : ""}`;
}

function place(parent: Record<string, unknown>, [key, ...deeper]: string[], value: unknown): void {
  // A schema comes from a workspace, which must not reach the prototype of every object.
  if (key === undefined || key === "__proto__") return;
  if (deeper.length === 0) {
    parent[key] = value;
    return;
  }
  if (!Object.hasOwn(parent, key) || typeof parent[key] !== "object") parent[key] = deeper[0] === "0" ? [] : {};
  place(parent[key] as Record<string, unknown>, deeper, value);
}
