import {
  getNamedType,
  getNullableType,
  isLeafType,
  isRequiredArgument,
  isUnionType,
  type GraphQLField,
  type GraphQLNamedType,
} from "graphql";

export type Field = GraphQLField<unknown, unknown>;

const MOST_LEAVES = 8;
const MOST_DEPTH = 3;
/** Where paged lists keep their items. */
const PAGING = ["nodes", "edges", "node", "pageInfo", "items", "results"];
/** What tells one row from another, and so is asked for first. */
const TELLING = /^(?:id|name|title|login|number|status|state|url)$/;

/** A whole, valid operation that calls a field with each of its arguments as a variable. */
export function exampleOf(kind: "query" | "mutation", field: Field): string {
  const given = field.args.filter((argument) => !argument.deprecationReason);
  const variables = given.map((argument) => {
    // A variable that is left out lets the argument's default count.
    const type = isRequiredArgument(argument) ? argument.type : getNullableType(argument.type);
    return `$${argument.name}: ${String(type)}`;
  });
  const inBrackets = (parts: string[]) => (parts.length > 0 ? `(${parts.join(", ")})` : "");
  const call = field.name + inBrackets(given.map(({ name }) => `${name}: $${name}`));
  return `${kind}${inBrackets(variables)} { ${call}${selectionOf(getNamedType(field.type), 1)} }`;
}

function selectionOf(type: GraphQLNamedType, depth: number): string {
  if (isLeafType(type)) return "";
  if (isUnionType(type)) {
    // Fields of one name may differ in type between members, and could not then be asked for together.
    const [member] = type.getTypes();
    return ` { __typename${member ? ` ... on ${member.name}${selectionOf(member, depth)}` : ""} }`;
  }
  const fields = (Object.values(type.getFields()) as Field[]).filter(
    ({ args, deprecationReason }) => !deprecationReason && !args.some(isRequiredArgument),
  );
  const leaves = fields.filter((field) => isLeafType(getNamedType(field.type)));
  const telling = leaves.toSorted((one, other) => Number(TELLING.test(other.name)) - Number(TELLING.test(one.name)));
  const within = depth < MOST_DEPTH ? worthEntering(fields, leaves) : [];
  const parts = [
    ...telling.slice(0, MOST_LEAVES).map(({ name }) => name),
    ...within.map((field) => field.name + selectionOf(getNamedType(field.type), depth + 1)),
  ];
  return ` { ${parts.join(" ") || "__typename"} }`;
}

/** A page or a mutation's payload says little by itself. A row does. */
function worthEntering(fields: Field[], leaves: Field[]): Field[] {
  const objects = fields.filter((field) => !leaves.includes(field));
  const hasNodes = objects.some(({ name }) => name === "nodes");
  const paging = objects.filter(({ name }) => PAGING.includes(name) && !(hasNodes && name === "edges"));
  if (paging.length > 0) return paging;
  const isRow = leaves.length > 2 || leaves.some(({ name }) => name === "id");
  return isRow ? [] : objects.filter(({ args }) => args.length === 0).slice(0, 2);
}
