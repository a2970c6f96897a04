import {
  getNamedType,
  getNullableType,
  isAbstractType,
  isEnumType,
  isInputObjectType,
  isInterfaceType,
  isLeafType,
  isListType,
  isObjectType,
  isRequiredArgument,
  isUnionType,
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLSchema,
  type GraphQLType,
} from "graphql";
import type { ApiDocument, Entity, Operation } from "../api-document";
import { sentenceOf } from "../names";
import { flatten, withinReason, type Nested } from "../parameters";
import { literalOf, optionsOf, proseOf } from "../prose";
import { exampleOf, type Field } from "./example";

/** A schema says nothing of its address or its credentials. `baseUrl` is known only for a live endpoint. */
export function readGraphql(schema: GraphQLSchema, baseUrl: string | undefined): ApiDocument {
  const [query, mutation, subscription] = [
    schema.getQueryType(),
    schema.getMutationType(),
    schema.getSubscriptionType(),
  ];
  const types = Object.values(schema.getTypeMap()).filter(({ name }) => !name.startsWith("__"));
  const roots = [query, mutation, subscription].map((root) => root?.name);
  return {
    format: "graphql",
    title: "",
    description: proseOf(schema.description, 300),
    baseUrl,
    credentials: () => ({}),
    operations: [
      ...Object.values(query?.getFields() ?? {}).map((field) => operationOf("query", field)),
      ...Object.values(mutation?.getFields() ?? {}).map((field) => operationOf("mutation", field)),
    ],
    entities: types.filter(({ name }) => !roots.includes(name)).flatMap((type) => entityOf(schema, type) ?? []),
    notes: subscription ? ["Subscriptions are left out, since a request has one reply."] : [],
  };
}

function operationOf(kind: "query" | "mutation", field: Field): Operation {
  const { parameters, facts } = withinReason(flatten(field.args.flatMap(valueOf), "variable"));
  const summary = proseOf(field.description, 240) || proseOf(sentenceOf(field.name));
  return {
    key: `${kind} ${field.name}`,
    path: field.name,
    tags: [kind],
    summary: field.deprecationReason ? `${summary} (Deprecated.)` : summary,
    writes: kind === "mutation",
    parameters,
    facts: { ...facts, Returns: typeOf(field.type), Example: exampleOf(kind, field) },
    returns: entityNamesOf(field),
    wire: {},
  };
}

function valueOf(input: GraphQLArgument | GraphQLInputField): Nested[] {
  if (input.deprecationReason) return [];
  const type = getNamedType(input.type);
  const hasPlainDefault = input.defaultValue != null && !(input.defaultValue instanceof Object);
  const value = {
    name: input.name,
    type: typeOf(input.type),
    traits: hasPlainDefault ? [`default ${literalOf(input.defaultValue)}`] : [],
    description: proseOf(input.description),
    required: isRequiredArgument(input),
    isList: isListType(getNullableType(input.type)),
    inner: () => (isInputObjectType(type) ? Object.values(type.getFields()).flatMap(valueOf) : []),
  };
  return [value];
}

function typeOf(given: GraphQLType, isItem = false): string {
  const type = getNullableType(given);
  if (isListType(type)) return `list of ${typeOf(type.ofType, true)}`;
  if (!isEnumType(type)) return String(type);
  return `${isItem ? "" : "one of "}${optionsOf(type.getValues().map(({ name }) => name))}`;
}

function entityOf(schema: GraphQLSchema, type: GraphQLType): Entity | undefined {
  if (!isObjectType(type) && !isInterfaceType(type) && !isUnionType(type)) return undefined;
  const fields = isUnionType(type) ? [] : Object.values(type.getFields()).filter((field) => !field.deprecationReason);
  const members = isAbstractType(type) ? schema.getPossibleTypes(type).map(({ name }) => name) : [];
  const kinds = members.length > 0 ? `Its __typename is one of ${optionsOf(members)}.` : "";
  return {
    name: type.name,
    description: `${proseOf(type.description)} ${kinds}`.trim(),
    fields: fields.map(({ name, type, args, description }) => ({
      name,
      type: typeOf(type),
      traits: args.map((argument) => `takes ${argument.name}: ${String(argument.type)}`),
      description: proseOf(description, 100),
    })),
    holds: [...new Set([...members, ...fields.flatMap(entityNamesOf)])],
  };
}

function entityNamesOf(field: Field): string[] {
  const type = getNamedType(field.type);
  return isLeafType(type) ? [] : [type.name];
}
