import type { ConnectionDetail, Endpoint } from "@/components/connections/queries";
import { METHODS } from "@/lib/agents/connections/endpoint-key";
import { endpointInputs, type InputSchema } from "@/lib/models/language/endpoint-inputs";
import type { Values } from "../form/shape";

type Connection = Pick<ConnectionDetail, "kind" | "injections">;
type Chosen = Pick<Endpoint, "method" | "path" | "notes">;

interface RequestForm {
  schema: { properties: Values; required: string[] };
  /** What the choice of an endpoint has settled, and the form leaves out. */
  fixed: Values;
}

const ANY_ENDPOINT: Chosen = { method: "*", path: "/*", notes: "" };
const METHODS_WITH_NO_BODY = ["GET", "HEAD", "OPTIONS"];

/** The arguments of `request` for one endpoint, or for any if none is chosen. */
export function requestForm(endpoint = ANY_ENDPOINT, connection?: Connection): RequestForm {
  const injected = connection?.injections.flatMap(({ in: place, field }) => (place === "header" ? [] : field)) ?? [];
  return connection?.kind === "graphql" ? graphqlForm(endpoint, injected) : restForm(endpoint, injected);
}

function graphqlForm({ path, notes }: Chosen, injected: string[]): RequestForm {
  const inputs = endpointInputs(path, notes);
  const properties = { query: { type: "string", default: inputs.example }, variables: asked([inputs.data], injected) };
  const data = { type: "object", properties, required: ["query", "variables"] };
  return { fixed: { method: "POST", endpoint: "/" }, schema: { properties: { data }, required: ["data"] } };
}

function restForm(endpoint: Chosen, injected: string[]): RequestForm {
  const { method, path, notes } = endpoint;
  const inputs = endpointInputs(path, notes);
  // The tool fills a path's placeholders from `params`.
  const params = asked([inputs.path, inputs.params], injected);
  const isDataKnown = inputs.data.type === "array" || hasFields(inputs.data);
  const data = inputs.data.type === "array" ? inputs.data : asked([inputs.data], injected);
  // A rule may name a whole family of endpoints, and then the form asks which is meant.
  const isSettled = method !== "*" && !path.includes("*");

  const properties = {
    ...(!isSettled && routeFields(endpoint)),
    params,
    ...(!METHODS_WITH_NO_BODY.includes(method) && { data: isDataKnown ? data : {} }),
  };
  const required = ["method", "endpoint", hasFields(params) && "params", isDataKnown && "data"];
  return {
    fixed: isSettled ? { method, endpoint: path } : {},
    schema: { properties, required: required.filter((name) => name !== false) },
  };
}

function routeFields({ method, path }: Chosen): Values {
  const usual = path.startsWith("/") ? "GET" : "POST";
  return {
    method: { enum: METHODS, default: method === "*" ? usual : method },
    endpoint: { type: "string", default: `/${path.replace(/^\/|\*.*/g, "")}` },
  };
}

/** The fields of these objects but those that are injected, and room for any that the notes leave out. */
function asked(objects: InputSchema[], injected: string[]): InputSchema & { additionalProperties: true } {
  const fields = objects.flatMap(({ properties = {} }) => Object.entries(properties));
  return {
    type: "object",
    properties: Object.fromEntries(fields.filter(([name]) => !injected.includes(name))),
    required: objects.flatMap(({ required = [] }) => required),
    additionalProperties: true,
  };
}

function hasFields({ properties = {} }: InputSchema): boolean {
  return Object.keys(properties).length > 0;
}
