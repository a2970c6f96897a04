import { buildClientSchema, buildSchema, GraphQLError, type GraphQLSchema, type IntrospectionQuery } from "graphql";
import { getNodeValue } from "jsonc-parser";
import { LineCounter, parseDocument } from "yaml";
import { isRecord } from "@/lib/platform/clean";
import { messageOf, type Refusal } from "@/lib/platform/errors";
import { withoutCodeFence } from "@/lib/platform/intake/code-fence";
import { fileFault, quoted } from "@/lib/platform/intake/fault";
import { readJsonValues } from "@/lib/platform/intake/json-values";
import type { ApiDocument } from "./api-document";
import { readGraphql } from "./graphql/read";
import { readOpenApi } from "./openapi/read";
import { recordOf } from "./openapi/references";
import { syntaxOf, type Source } from "./source";

const WANTED = "Give an OpenAPI or Swagger document, a GraphQL schema, or the result of an introspection query.";

/** Tells the kind of a document from what it holds, whatever it is called. */
export function readDocument(source: Source): ApiDocument {
  const document = readAnyKind({ ...source, text: withoutCodeFence(source.text) });
  if (document.operations.length > 0) return document;
  throw fault(source, ["it describes no operation that could be called.", ...document.notes].join(" "));
}

function readAnyKind(source: Source): ApiDocument {
  const syntax = syntaxOf(source.text);
  if (syntax === "html") throw fault(source, `this is a web page, perhaps one that shows the document. ${WANTED}`);
  if (syntax === "sdl") return readSchema(source, () => buildSchema(source.text, { assumeValidSDL: true }));
  if (!syntax) throw fault(source, `${source.text.trim() ? "this is no API's document" : "it is empty"}. ${WANTED}`);

  const root = recordOf(syntax === "json" ? parseJson(source) : parseYaml(source));
  const introspection = [root, root.data].find((part) => isRecord(part) && isRecord(part.__schema));
  if (introspection) return readSchema(source, () => buildClientSchema(introspection as IntrospectionQuery));

  const version = root.openapi ?? root.swagger;
  if (version === undefined) throw fault(source, `it has no "openapi", "swagger" or "__schema" field. ${WANTED}`);
  if (/^[23](?:\.|$)/.test(String(version))) return readOpenApi(root, source.url);
  throw fault(source, `its version is ${quoted(String(version))}. Convert it to OpenAPI 3 or Swagger 2.`);
}

function readSchema(source: Source, build: () => GraphQLSchema): ApiDocument {
  try {
    return readGraphql(build(), source.isEndpoint ? source.url : undefined);
  } catch (error) {
    const line = error instanceof GraphQLError ? error.locations?.[0]?.line : undefined;
    throw fault(source, `this is not a valid GraphQL schema. ${messageOf(error)}`, line);
  }
}

/** The lenient reader allows comments and names the line of a fault, but is many times slower. */
function parseJson({ text, name }: Source): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const [root] = readJsonValues(text, name);
    return root && JSON.parse(JSON.stringify(getNodeValue(root)));
  }
}

function parseYaml(source: Source): unknown {
  const lineCounter = new LineCounter();
  const document = parseDocument(source.text, { lineCounter, prettyErrors: false, merge: true, uniqueKeys: false });
  const [error] = document.errors;
  if (error) throw fault(source, `this is not valid YAML. ${error.message}.`, lineCounter.linePos(error.pos[0]).line);
  try {
    return document.toJS({ maxAliasCount: 10_000 });
  } catch (error) {
    throw fault(source, `its aliases cannot be resolved. ${messageOf(error)}.`);
  }
}

function fault({ name }: Source, cause: string, line?: number): Refusal {
  return fileFault("invalid_document", name, line, cause);
}
