import { parse, type ParseError } from "jsonc-parser";
import { z } from "zod";
import { VoiceSettings } from "@/lib/agents/files/voice-schema";
import { JsonObject } from "@/lib/platform/schema";
import { withoutValue, withValue, type Path } from "@/lib/platform/json-edit";

const DEFAULTS = VoiceSettings.parse({});

/** The `voice` section of a manifest's text. A key is a path within it, such as "silence.goodbye". */
export interface VoiceForm {
  /** What the file says, or else the default. It may be of any type, since the file can be edited by hand. */
  get(key: string): unknown;
  /** Undefined goes back to the default. */
  set(changes: Record<string, unknown>): void;
  errorAt(key: string): string | undefined;
}

/** Undefined where the text is no JSON object. */
export function voiceForm(text: string, savedText: string, write: (text: string) => void): VoiceForm | undefined {
  const manifest = readObject(text);
  if (!manifest) return undefined;
  const saved = readObject(savedText);
  const problems = VoiceSettings.safeParse(manifest.voice ?? {}).error?.issues ?? [];

  function change(current: string, [key, value]: [string, unknown]): string {
    const path = ["voice", ...pathOf(key)];
    // A default is only written out where the saved file spells it out, so that undoing a change leaves no trace.
    const isDefault = JSON.stringify(value) === JSON.stringify(defaultAt(key)) && valueAt(saved, path) === undefined;
    return value === undefined || isDefault ? withoutValue(current, path) : withValue(current, path, value);
  }

  return {
    get: (key) => valueAt(manifest.voice, pathOf(key)) ?? defaultAt(key),
    set: (changes) => write(Object.entries(changes).reduce(change, text)),
    errorAt(key) {
      const message = problems.find(({ path }) => `${path.join(".")}.`.startsWith(`${key}.`))?.message;
      return message && message.charAt(0).toUpperCase() + message.slice(1);
    },
  };
}

export function defaultAt(key: string): unknown {
  return valueAt(DEFAULTS, pathOf(key));
}

/** The bounds that the schema sets for a number. */
export function rangeOf(key: string): { min: number; max: number } {
  const inner = (schema: unknown): unknown =>
    schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault ? schema.unwrap() : schema;
  const field = key
    .split(".")
    .reduce<unknown>((schema, name) => inner((schema as z.ZodObject).shape[name]), VoiceSettings);
  const { minValue, maxValue } = field as z.ZodNumber;
  return { min: minValue ?? 0, max: maxValue ?? Infinity };
}

function pathOf(key: string): Path {
  return key.split(".").map((part) => (/^\d+$/.test(part) ? Number(part) : part));
}

function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((value, key) => (value as Record<string, unknown> | null | undefined)?.[key], root);
}

function readObject(text: string): Record<string, unknown> | undefined {
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  return errors.length === 0 ? JsonObject.safeParse(value).data : undefined;
}
