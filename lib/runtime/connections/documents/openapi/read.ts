import { METHODS } from "@/lib/agents/connections/endpoint-key";
import type { ApiDocument, Operation } from "../api-document";
import { sentenceOf } from "../names";
import { withinReason } from "../parameters";
import { literalOf, proseOf, someOf, summaryFrom } from "../prose";
import { bodyOf, contentOfSwagger } from "./body";
import { inputsOf } from "./inputs";
import { listOf, recordOf, References, textOf, type Json } from "./references";
import { entitiesOf, replyOf } from "./replies";
import { mostCommon, securityOf } from "./security";
import { addressFrom, serverOf, serverOfSwagger } from "./servers";
import { Shapes } from "./shapes";

const READING = ["GET", "HEAD", "OPTIONS"];
const PLACES = ["path", "query", "header", "body", "formData"];
/** Anything else could not be called, or would be a pattern in a rule. */
const PLAIN_PATH = /^\/[^\s?#*<>`\\\p{Cc}]*$/u;
/** Documents that are made from a router's table often keep its `/:id`. */
const ROUTER_PLACEHOLDER = /(?<=\/):(\w+)(?=\/|$)/g;

/** An operation, where the document has it. */
interface Found {
  key: string;
  method: string;
  path: string;
  server: string;
  item: Json;
  operation: Json;
}

/** Reads OpenAPI 3 and Swagger 2. `url` is where the document came from, which its addresses may be relative to. */
export function readOpenApi(root: Json, url: string | undefined): ApiDocument {
  const references = new References(root);
  const shapes = new Shapes(references);
  const all = findOperations(references);
  const [server = "/"] = mostCommon(all.map((found) => [found.server]));
  const baseUrl = addressFrom(server, url)?.replace(/\/$/, "");

  const elsewhere = all.filter((found) => found.server !== server);
  const odd = all.filter(({ path }) => !PLAIN_PATH.test(path));
  const usable = all.filter((found) => found.server === server && PLAIN_PATH.test(found.path));
  const demands = new Map(usable.map(({ key, operation }) => [key, operation.security ?? root.security]));
  const security = securityOf(references, demands, baseUrl);
  const context = { shapes, isSwagger: "swagger" in root, credentialNames: security.parameterNames };
  const operations = usable.map((found) => readOperation(found, context));
  const entities = entitiesOf(shapes);
  const incomplete = usable.filter((found) => parametersOf(found, references).some((parameter) => !parameter.in));

  const keysOf = (left: Found[]) => left.map(({ key }) => literalOf(key));
  const note = (lead: string, names: string[]) => (names.length > 0 ? [`${lead}: ${someOf(names)}.`] : []);
  const { title, description } = recordOf(root.info);
  return {
    format: "openapi",
    title: proseOf(title, 100),
    description: proseOf(description, 300),
    baseUrl,
    credentials: security.credentials,
    operations,
    entities,
    notes: [
      ...security.notes,
      ...note("Left out, since they are on another server", keysOf(elsewhere)),
      ...note("These lack a parameter that is in a cookie, or in no known place", keysOf(incomplete)),
      ...note("Left out, since their paths are no plain paths", keysOf(odd)),
      ...note(
        "These references lead nowhere in this document, so what they describe is missing. Bundle it into one file",
        [...references.unresolved].map(literalOf),
      ),
    ],
  };
}

function findOperations(references: References): Found[] {
  const { root } = references;
  const usual = "swagger" in root ? serverOfSwagger(root) : (serverOf(root.servers) ?? "/");
  return Object.entries(recordOf(root.paths)).flatMap(([given, node]) => {
    if (given.startsWith("x-")) return [];
    const path = given.replace(/^(?!\/)/, "/").replace(ROUTER_PLACEHOLDER, "{$1}");
    const item = references.follow(node);
    return Object.entries(item).flatMap(([name, definition]) => {
      const method = METHODS.find((known) => known === name.toUpperCase());
      if (!method) return [];
      const operation = references.follow(definition);
      const server = serverOf(operation.servers) ?? serverOf(item.servers) ?? usual;
      return { key: `${method} ${path}`, method, path, server, item, operation };
    });
  });
}

/** An operation's own parameter takes the place of its path's. */
function parametersOf({ item, operation }: Found, references: References): Json[] {
  const given = [...listOf(item.parameters), ...listOf(operation.parameters)].map((node): Json => {
    const parameter = references.follow(node);
    const place = PLACES.find((known) => known.toLowerCase() === textOf(parameter.in).trim().toLowerCase());
    return { ...parameter, in: place, name: textOf(parameter.name).trim() };
  });
  return [...new Map(given.map((parameter) => [`${parameter.in} ${parameter.name}`, parameter])).values()];
}

function readOperation(found: Found, context: Parameters<typeof inputsOf>[2]): Operation {
  const { key, method, path, operation } = found;
  const { shapes, isSwagger } = context;
  const { references } = shapes;
  const declared = parametersOf(found, references);
  const writes = !READING.includes(method);

  const inputs = inputsOf(path, declared, context);
  const content = isSwagger
    ? contentOfSwagger(declared, operation.consumes ?? references.root.consumes)
    : recordOf(references.follow(operation.requestBody).content);
  const body = bodyOf(shapes, writes ? content : {});
  const reply = replyOf(shapes, operation.responses);
  const { parameters, facts } = withinReason([...inputs.parameters, ...body.parameters]);
  const summary =
    summaryFrom(operation.summary, operation.description) || proseOf(sentenceOf(textOf(operation.operationId)));

  return {
    key,
    path,
    tags: listOf(operation.tags).map(literalOf),
    summary: operation.deprecated === true ? `${summary} (Deprecated.)`.trim() : summary,
    writes,
    parameters,
    facts: { ...facts, Data: body.whole, Returns: reply.text },
    returns: reply.entities,
    wire: { ...inputs.wire, ...body.wire },
  };
}
