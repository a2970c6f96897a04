import type { Connection } from "@/lib/agents/connections/connection";
import { isRecord } from "@/lib/platform/clean";
import { examineServer } from "../../mcp/probe";
import { send } from "../send";
import type { Exchange, Reply } from "../transport";
import { findingOfStatus } from "./classify";
import type { Finding } from "./schema";

/** How APIs that answer 200 or 400 to everything say that the credentials are bad: Slack, AWS and most of GraphQL. */
const BAD_CREDENTIALS = new RegExp(
  "(invalid|missing|expired)_?(auth|token|signature|clienttoken)|not_authed|token_(revoked|expired)|account_inactive" +
    "|unauthenticated|unauthorized|forbidden|unrecognizedclient|incompletesignature|accessdenied|authfailure",
  "i",
);

/** Makes one harmless request with the connection's credentials. What it throws is for `findingOf`. */
export async function examine({ connection, ...rest }: Exchange<Connection>): Promise<Finding> {
  const { spec } = connection;
  if (spec.protocol === "mcp") return examineServer({ ...rest, connection: { ...connection, spec } });
  return examineApi({ ...rest, connection: { ...connection, spec } });
}

async function examineApi(exchange: Exchange): Promise<Finding> {
  const { connection } = exchange;
  const { format, testPath, aws } = connection.spec;

  if (format === "grpc") {
    (await import("../grpc/protos")).rpcsOf(connection);
    if (!testPath) return (await import("../grpc/probe")).checkHealth(exchange);
  }
  if (format === "graphql" && !testPath) return examineGraphql(exchange);
  if (aws?.targetPrefix && !testPath) {
    return { status: "misconfigured", message: 'Set "testPath" to an action that reads, such as "/ListTables".' };
  }
  const method = format === "grpc" || aws?.targetPrefix ? "POST" : "GET";
  const path = `/${testPath?.replace(/^\/+/, "") ?? ""}`;
  const reply = await send({ method, path }, exchange);
  return faultIn(reply) ?? (testPath ? judgeTest(`${method} ${path}`, reply) : judgeRoot(reply));
}

async function examineGraphql(exchange: Exchange): Promise<Finding> {
  const reply = await send({ method: "POST", path: "/", data: { query: "{ __typename }" } }, exchange);
  if (isRecord(reply.body) && isRecord(reply.body.data)) return { status: "healthy", message: "It answered a query." };
  const message = `It answered ${reply.status} to a query, with no data. "baseUrl" must be the GraphQL endpoint itself.`;
  return faultIn(reply) ?? { status: "misconfigured", message };
}

/** No word of the reply is kept: a viewer reads the finding, and no field rule was applied. */
function faultIn({ status, body }: Reply): Finding | undefined {
  if (status === 501) return undefined;
  const isFailure = status === 400 || (isRecord(body) && (body.ok === false || Array.isArray(body.errors)));
  if (!isFailure || !BAD_CREDENTIALS.test(JSON.stringify(body))) return findingOfStatus(status);
  return {
    status: "auth_failed",
    message: `The server answered ${status}, and said that the credentials are not good.`,
  };
}

function judgeTest(request: string, { status }: Reply): Finding {
  const answered = `${request} answered ${status}.`;
  if (status < 300) return { status: "healthy", message: answered };
  if (status === 429) return { status: "healthy", message: `${answered} It is limiting requests for now.` };
  const wayOut = status < 400 ? 'Redirects are not followed: correct "baseUrl".' : 'Check "baseUrl" and "testPath".';
  return { status: "misconfigured", message: `${answered} ${wayOut}` };
}

/** Most APIs have nothing at their base URL, so any answer there shows that they are up. */
function judgeRoot({ status }: Reply): Finding {
  const message = `The base URL answered ${status}. Set "testPath" to an endpoint that reads, to try the credentials.`;
  return { status: "healthy", message };
}
