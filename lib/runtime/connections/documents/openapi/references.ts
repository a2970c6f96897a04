import { isRecord } from "@/lib/platform/clean";

export type Json = Record<string, unknown>;

const MOST_HOPS = 20;

export const recordOf = (value: unknown): Json => (isRecord(value) ? value : {});
export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
export const textOf = (value: unknown): string => (typeof value === "string" ? value : "");

/** Follows `$ref`s within one document. One to another file or host is never fetched. */
export class References {
  readonly unresolved = new Set<string>();

  constructor(readonly root: Json) {}

  /** The object that a node stands for, with whatever the node says beside its `$ref`. */
  follow(node: unknown): Json {
    let found = recordOf(node);
    for (let hop = 0; typeof found.$ref === "string"; hop++) {
      const { $ref, ...beside } = found;
      const target = hop < MOST_HOPS ? this.targetOf($ref) : undefined;
      if (!target) this.unresolved.add($ref);
      found = target && Object.keys(beside).length === 0 ? target : { ...target, ...beside };
    }
    return found;
  }

  private targetOf(reference: string): Json | undefined {
    if (!reference.startsWith("#/")) return undefined;
    const target = stepsOf(reference).reduce<unknown>(
      (parent, step) =>
        parent instanceof Object && Object.hasOwn(parent, step) ? Reflect.get(parent, step) : undefined,
      this.root,
    );
    return isRecord(target) ? target : undefined;
  }
}

/** The name of the schema that a node refers to, if it is one of those that the document names. */
export function schemaNameOf(node: unknown): string | undefined {
  const reference = textOf(recordOf(node).$ref);
  return /^#\/(?:components\/schemas|definitions)\/[^/]+$/.test(reference) ? stepsOf(reference).at(-1) : undefined;
}

function stepsOf(reference: string): string[] {
  const steps = reference.split("/").slice(1);
  return steps.map((step) => percentDecoded(step).replaceAll("~1", "/").replaceAll("~0", "~"));
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
