import { AwsV4Signer } from "aws4fetch";
import type { ApiConnection } from "@/lib/agents/connections/connection";
import { isRecord } from "@/lib/platform/clean";
import { sha256 } from "@/lib/platform/ids";
import { sendHttp, type WireRequest } from "../http";
import { WrongCall } from "../health/classify";
import type { ApiCall, Exchange, Outgoing, Transport } from "../transport";

/** AWS names its actions by these verbs when they change nothing. */
const READING_ACTION = /^(Get|BatchGet|List|Describe|Search|Lookup|Query|Scan)(?![a-z])/;
const NAMES_ACTION = /^\s*(action|operation)\s*(\[.*)?$/i;

/** HTTP signed with Signature Version 4, for AWS's REST, JSON and query protocols. */
export const awsTransport: Transport = {
  describe(connection, call) {
    const name = actionOf(connection, call);
    return name === undefined ? {} : { name, writes: !READING_ACTION.test(name) };
  },
  guidance: ({ spec }) =>
    spec.aws?.targetPrefix ? 'Call an action as POST "/ActionName", with its input as `data`.' : "",
  send: (outgoing, exchange) =>
    sendHttp(inProtocol(outgoing, exchange.connection), exchange, (wire) => sign(wire, exchange)),
};

/** Undefined for a REST service, whose calls are known by their routes. */
function actionOf({ name, spec }: ApiConnection, call: ApiCall): string | undefined {
  if (spec.aws?.targetPrefix) return actionInPath(call);
  if (spec.bodyEncoding === "form") return actionInFields(call);
  // Or a GET, which counts as a read, could name any action.
  if (!Object.keys(call.params ?? {}).some((key) => NAMES_ACTION.test(key))) return undefined;
  throw new WrongCall(
    `${name} is called by its paths. To call it by "Action", its spec.json needs "bodyEncoding": "form".`,
  );
}

function actionInPath({ method, path }: Pick<ApiCall, "method" | "path">): string {
  const action = /^\/(\w+)$/.exec(path)?.[1];
  if (action && method === "POST") return action;
  throw new WrongCall(
    'This service takes actions: use POST, an endpoint such as "/ListTables", and its input as `data`.',
  );
}

/** The query protocol takes its action from the query or the form, under any method. */
function actionInFields({ params = {}, data }: ApiCall): string {
  const fields = [...Object.entries(params), ...Object.entries(isRecord(data) ? data : {})];
  const [action, ...others] = fields.filter(([key]) => NAMES_ACTION.test(key)).map(([, value]) => value);
  if (others.length === 0 && typeof action === "string" && /^\w+$/.test(action)) return action;
  throw new WrongCall('This service takes actions: give "Action" once in `data`, as the plain name of one.');
}

/** The JSON protocol has one address, and names the action in a header. */
function inProtocol(outgoing: Outgoing, { spec: { aws } }: ApiConnection): Outgoing {
  if (!aws?.targetPrefix) return outgoing;
  const headers = new Headers(outgoing.headers);
  headers.set("X-Amz-Target", `${aws.targetPrefix}.${actionInPath(outgoing)}`);
  const url = new URL(outgoing.url);
  url.pathname = url.pathname.replace(/\w+$/, "");
  const wire = { contentType: `application/x-amz-json-${aws.jsonVersion ?? "1.0"}` };
  return { ...outgoing, url, headers, wire, data: outgoing.data ?? {} };
}

async function sign({ method, url, headers, body }: WireRequest, { connection, setting }: Exchange): Promise<void> {
  const { aws } = connection.spec;
  if (!aws) throw new WrongCall(`${connection.path} has no "aws" settings.`);
  const secretAccessKey = await setting.resolve(aws.secretAccessKey);
  const sessionToken = await setting.resolve(aws.sessionToken ?? "");
  setting.conceal(secretAccessKey);
  setting.conceal(sessionToken);
  // S3 would otherwise be told that the body is not signed.
  if (aws.service === "s3") headers.set("X-Amz-Content-Sha256", sha256(body ?? ""));

  const signer = new AwsV4Signer({
    method,
    url: url.href,
    headers,
    body,
    service: aws.service,
    region: await setting.resolve(aws.region),
    accessKeyId: await setting.resolve(aws.accessKeyId),
    secretAccessKey,
    sessionToken,
  });
  for (const [name, value] of (await signer.sign()).headers) headers.set(name, value);
}
