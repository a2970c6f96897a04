import { createRequire } from "node:module";
import protobuf, { type INamespace, type Method, type NamespaceBase, type Type } from "protobufjs";
import type { Connection } from "@/lib/agents/connections/connection";
import { parseProto } from "@/lib/agents/connections/proto-file";
import { messageOf, Refusal } from "@/lib/platform/errors";
import { withinTime } from "@/lib/platform/within-time";

/** One method of a service. */
export interface Rpc {
  /** As on the wire: /package.Service/Method. */
  path: string;
  comment: string;
  request: Type;
  response: Type;
  takesStream: boolean;
  givesStream: boolean;
  /** Whether its definition promises that it changes nothing. */
  onlyReads: boolean;
}

/** Google's files that protobufjs ships but does not build in. Any other import must be in the connection's folder. */
const SHIPPED = /^google\/protobuf\/(api|descriptor|source_context|type)\.proto$/;

const RESOLVING_MS = 5000;

const parsed = new WeakMap<Connection, Rpc[]>();

/** The methods of a connection's .proto files. Parsed from their texts, so no import can name a file of the host. */
export function rpcsOf(connection: Connection): Rpc[] {
  const rpcs = parsed.get(connection) ?? parseProtos(connection);
  parsed.set(connection, rpcs);
  return rpcs;
}

function parseProtos({ name, files }: Connection): Rpc[] {
  const refuse = (cause: string) => new Refusal("invalid", "invalid_proto", `connections/${name}: ${cause}`);
  const protos = [...files].filter(([file]) => file.endsWith(".proto"));
  if (protos.length === 0) throw refuse("a gRPC connection needs the .proto files of its service in this folder.");

  const root = new protobuf.Root();
  const imports = new Set(protos.flatMap(([file, text]) => parseProto(`connections/${name}/${file}`, text, root)));
  // An import that brings only options, such as google/api/annotations.proto, need not be there.
  const absent = [...imports].filter((imported) => !protos.some(([file]) => `/${file}`.endsWith(`/${imported}`)));
  const unknown = absent.filter((imported) => !addWellKnown(root, imported));

  try {
    withinTime(RESOLVING_MS, () => root.resolveAll());
    return methodsIn(root).map(rpcOf);
  } catch (error) {
    const wayOut = unknown.length > 0 ? ` These imports are not in the folder: ${unknown.join(", ")}.` : "";
    throw refuse(`${messageOf(error)}.${wayOut}`);
  }
}

function addWellKnown(root: protobuf.Root, file: string): boolean {
  const load = createRequire(import.meta.url);
  const shipped = SHIPPED.test(file) ? (load(`protobufjs/${file.replace(/proto$/, "json")}`) as INamespace) : null;
  const { nested } = shipped ?? (file.startsWith("google/protobuf/") ? protobuf.common.get(file) : null) ?? {};
  const types = (nested?.google as INamespace | undefined)?.nested?.protobuf as INamespace | undefined;
  if (!types) return false;
  const namespace = root.define("google.protobuf");
  const missing = Object.entries(types.nested ?? {}).filter(([name]) => !namespace.get(name));
  namespace.addJSON(Object.fromEntries(missing));
  return true;
}

function methodsIn(namespace: NamespaceBase): Method[] {
  return namespace.nestedArray.flatMap((nested) => {
    if (nested instanceof protobuf.Service) return nested.methodsArray;
    return nested instanceof protobuf.Namespace ? methodsIn(nested) : [];
  });
}

function rpcOf(method: Method): Rpc {
  const options: Record<string, unknown> = method.options ?? {};
  return {
    path: `/${method.parent?.fullName.slice(1)}/${method.name}`,
    comment: method.comment ?? "",
    request: method.resolvedRequestType as Type,
    response: method.resolvedResponseType as Type,
    takesStream: method.requestStream === true,
    givesStream: method.responseStream === true,
    onlyReads: options.idempotency_level === "NO_SIDE_EFFECTS" || "(google.api.http).get" in options,
  };
}
