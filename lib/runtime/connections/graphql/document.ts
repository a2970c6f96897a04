import {
  getOperationAST,
  GraphQLError,
  Kind,
  parse,
  print,
  separateOperations,
  valueFromASTUntyped,
  visit,
  type DocumentNode,
  type FieldNode,
  type OperationDefinitionNode,
  type SelectionSetNode,
} from "graphql";

type Values = Record<string, unknown>;

const MOST_TOKENS = 10_000;
const TYPENAME: FieldNode = { kind: Kind.FIELD, name: { kind: Kind.NAME, value: "__typename" } };

/** The one operation that a request runs, with only the fragments that it uses. */
export interface Chosen {
  document: DocumentNode;
  operation: OperationDefinitionNode;
}

export function chooseOperation(query: string, operationName: string | undefined): Chosen {
  const whole = parseQuery(query);
  const names = whole.definitions.map((one) => `${one.kind} ${"name" in one ? (one.name?.value ?? "") : ""}`);
  if (new Set(names).size < names.length) throw new Error("Each operation and each fragment needs a name of its own.");
  const operation = getOperationAST(whole, operationName);
  const document = separateOperations(whole)[operation?.name?.value ?? ""];
  if (!operation || !document) {
    throw new Error("The document must have one operation, or `operationName` must name one of those it has.");
  }
  if (operation.operation === "subscription") throw new Error("Subscriptions cannot be used. Send a query.");
  return { document, operation };
}

/** The fields that a selection asks for, through any fragments. With `isDeep`, those below them too. */
export function fieldsIn(document: DocumentNode, selection: SelectionSetNode | undefined, isDeep = false): FieldNode[] {
  const seen = new Set<string>();
  function collect(set: SelectionSetNode | undefined): FieldNode[] {
    return (set?.selections ?? []).flatMap((node) => {
      if (node.kind === Kind.FIELD) return [node, ...(isDeep ? collect(node.selectionSet) : [])];
      if (node.kind === Kind.INLINE_FRAGMENT) return collect(node.selectionSet);
      if (seen.has(node.name.value)) return [];
      seen.add(node.name.value);
      const fragments = document.definitions.filter((one) => one.kind === Kind.FRAGMENT_DEFINITION);
      return collect(fragments.find(({ name }) => name.value === node.name.value)?.selectionSet);
    });
  }
  return collect(selection);
}

/** The variables as the server will see them, with their defaults. */
export function withDefaults({ variableDefinitions = [] }: OperationDefinitionNode, given: Values): Values {
  const defaults = variableDefinitions.flatMap(({ variable, defaultValue }) =>
    defaultValue ? [[variable.name.value, valueFromASTUntyped(defaultValue)] as const] : [],
  );
  return { ...Object.fromEntries(defaults), ...given };
}

export function argumentsOf(field: FieldNode, variables: Values): Values {
  const entries = (field.arguments ?? []).map(({ name, value }) => [name.value, valueFromASTUntyped(value, variables)]);
  return Object.fromEntries(entries) as Values;
}

export function keyOf(field: FieldNode): string {
  return (field.alias ?? field.name).value;
}

/** The real name behind each key of the reply. Refuses a key that could be two fields, or pass for a type's name. */
export function aliasesIn(fields: FieldNode[]): Map<string, string> {
  const names = new Map<string, string>();
  for (const field of fields) {
    const [key, name] = [keyOf(field), field.name.value];
    if ((names.get(key) ?? name) !== name || (key !== name && (key.startsWith("__") || key === "id"))) {
      throw new Error(`"${key}" cannot stand for ${name} here. Give each alias a name that no other field has.`);
    }
    names.set(key, name);
  }
  return names;
}

/** With `withTypes`, every object of the reply will say what it is. */
export function printDocument(document: DocumentNode, withTypes: boolean): string {
  if (!withTypes) return print(document);
  const typed = visit(document, {
    Field: {
      leave(field) {
        const set = field.selectionSet;
        return set && { ...field, selectionSet: { ...set, selections: [...set.selections, TYPENAME] } };
      },
    },
  });
  return print(typed);
}

function parseQuery(query: string): DocumentNode {
  try {
    return parse(query, { maxTokens: MOST_TOKENS });
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    const { line = 1, column = 1 } = error.locations?.[0] ?? {};
    throw new Error(`The GraphQL document cannot be read, at line ${line}, column ${column}. ${error.message}`, {
      cause: error,
    });
  }
}
