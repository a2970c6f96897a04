import { REQUIRED, type Operation, type Parameter } from "./api-document";
import { someOf } from "./prose";

const MOST_OPTIONAL = 40;

export const MOST_DEPTH = 3;

/** A value, with the means to find the fields within it. */
export interface Nested extends Omit<Parameter, "place"> {
  required: boolean;
  isList: boolean;
  inner(): Nested[];
}

const MOST_FIELDS = 400;

/** Values and all the fields within them, each under its whole name, down to a depth that a model can use. */
export function flatten(values: Nested[], place: Parameter["place"], prefix = ""): Parameter[] {
  let room = MOST_FIELDS;
  function visit(value: Nested, parent: string, depth: number, isNeeded: boolean): Parameter[] {
    const name = parent + value.name;
    const need = value.required ? [isNeeded ? REQUIRED : "needed if its parent is given"] : [];
    const own = { name, place, type: value.type, traits: [...need, ...value.traits], description: value.description };
    if (depth >= MOST_DEPTH || room <= 0) return [own];
    const inner = value.inner();
    room -= inner.length;
    const path = `${name}${value.isList ? "[]" : ""}.`;
    return [own, ...inner.flatMap((field) => visit(field, path, depth + 1, isNeeded && value.required))];
  }
  return values.flatMap((value) => visit(value, prefix, 1, true));
}

/** All that is required, and as many of the rest as a prompt can bear, the shallow ones first. */
export function withinReason(all: Parameter[]): Pick<Operation, "parameters" | "facts"> {
  const depthOf = ({ name }: Parameter) => name.split(".").length;
  const optional = all.filter(({ traits }) => !traits.includes(REQUIRED));
  const dropped = new Set(optional.toSorted((one, other) => depthOf(one) - depthOf(other)).slice(MOST_OPTIONAL));
  const names = [...dropped].map(({ name }) => name);
  return {
    parameters: all.filter((parameter) => !dropped.has(parameter)),
    facts: names.length > 0 ? { "Also takes": someOf(names, MOST_OPTIONAL) } : {},
  };
}
