import { z } from "zod";

/** Settings that say what to write in place of a field that they lack. `advice` is for names that people guess. */
export function settingsOf<Shape extends z.ZodRawShape>(shape: Shape, advice: [guess: RegExp, advice: string][]) {
  const fields = Object.keys(shape);

  function adviceOn(key: string): string | undefined {
    const plain = key.replace(/[_-]/g, "").toLowerCase();
    const meant = fields.find((field) => field.toLowerCase() === plain);
    return meant ? `Write "${meant}"` : advice.find(([guess]) => guess.test(plain))?.[1];
  }
  function lacks(key: string): string {
    return `has no field "${key}". ${adviceOn(key) ?? `Its fields are ${fields.join(", ")}`}`;
  }

  return z.strictObject(shape, {
    error: (issue) => (issue.code === "unrecognized_keys" ? issue.keys.map(lacks).join(". It ") : undefined),
  });
}
