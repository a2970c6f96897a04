import { z } from "zod";
import { keyRoutes } from "@/lib/access/keys/routes";
import { memberRoutes } from "@/lib/access/members/routes";
import { secretRoutes } from "@/lib/access/secrets/routes";
import { tokenRoutes } from "@/lib/access/tokens/routes";
import { userRoutes } from "@/lib/access/users/routes";
import { workspaceRoutes } from "@/lib/access/workspaces/routes";
import { behaviorRoutes } from "@/lib/agents/behaviors/routes";
import { configRoutes } from "@/lib/agents/configs/routes";
import { graphRoutes } from "@/lib/agents/graphs/routes";
import { modelRoutes } from "@/lib/agents/models/routes";
import { packageRoutes } from "@/lib/agents/packages/routes";
import { serviceRoutes } from "@/lib/agents/services/routes";
import { speechRoutes } from "@/lib/agents/speech/routes";
import { agentRoutes } from "@/lib/agents/versions/routes";
import { timelineRoutes } from "@/lib/insight/timeline/routes";
import { prepared } from "@/lib/platform/db/prepared";
import { publicRoute, type Endpoint } from "@/lib/platform/http/endpoint";
import { openApiDocument } from "@/lib/platform/http/openapi";
import type { SocketRoute } from "@/lib/platform/http/sockets";
import { productVersion } from "@/lib/platform/paths";
import { JsonObject } from "@/lib/platform/schema";
import { invocationRoutes } from "@/lib/runtime/behaviors/routes";
import { callRoutes } from "@/lib/runtime/calls/routes";
import { chatRoutes } from "@/lib/runtime/chat/routes";
import { ClientFrame, ServerFrame } from "@/lib/runtime/chat/schema";
import { chatSocket } from "@/lib/runtime/chat/socket";
import { delegationRoutes } from "@/lib/runtime/connections/delegations/routes";
import { codeRoutes } from "@/lib/runtime/code/routes";
import { documentRoutes } from "@/lib/runtime/connections/documents/routes";
import { connectionRoutes } from "@/lib/runtime/connections/overview/routes";
import { conversationRoutes } from "@/lib/runtime/conversations/routes";
import { databaseRoutes } from "@/lib/runtime/databases/routes";
import { emailRoutes } from "@/lib/runtime/email/routes";
import { dependencyRoutes } from "@/lib/runtime/dependencies/routes";
import { feedRoutes } from "@/lib/runtime/feed/routes";
import { messageRoutes } from "@/lib/runtime/messages/routes";
import { mcpCommandRoutes } from "@/lib/runtime/mcp/commands/routes";
import { observerSocket } from "@/lib/runtime/operators/observe";
import { operatorRoutes } from "@/lib/runtime/operators/routes";
import { ObserverClientFrame, ObserverFrame } from "@/lib/runtime/operators/schema";
import { previewRoutes } from "@/lib/runtime/preview/routes";
import { sandboxedRoutes } from "@/lib/runtime/sandboxed/routes";
import { TerminalClientFrame, TerminalFrame } from "@/lib/runtime/sandboxed/terminal/schema";
import { terminalSocket } from "@/lib/runtime/sandboxed/terminal/socket";
import { scribeRoutes } from "@/lib/runtime/scribe/routes";
import { ScribeClientFrame, ScribeFrame } from "@/lib/runtime/scribe/schema";
import { scribeSocket } from "@/lib/runtime/scribe/socket";
import { sandboxRoutes } from "@/lib/runtime/sandbox/routes";
import { toolTesterRoutes } from "@/lib/runtime/tool-tester/routes";
import { vocabularyRoutes } from "@/lib/runtime/vocabulary/routes";
import { telephoneRoutes } from "@/lib/runtime/telephone/routes";
import { twilioSocket } from "@/lib/runtime/telephone/stream/socket";
import { voiceRoutes } from "@/lib/runtime/voice/routes";
import { CallClientFrame, CallFrame } from "@/lib/runtime/voice/schema";
import { callSocket } from "@/lib/runtime/voice/socket";
import { setupRoutes } from "./first-start";

const pingDatabase = prepared("SELECT");
let document: Record<string, unknown> | undefined;

export const healthRoute = publicRoute(
  {
    method: "get",
    path: "/health",
    tag: "Instance",
    summary: "Check that the server is ready",
    reply: z.object({ status: z.literal("ok") }),
  },
  async () => {
    await pingDatabase(null);
    return { status: "ok" as const };
  },
);

const instanceRoutes = [
  healthRoute,
  publicRoute(
    { method: "get", path: "/openapi.json", tag: "Instance", summary: "Get this document", reply: JsonObject },
    async () => (document ??= describeApi()),
  ),
];

/** The whole native API, in the order of its reference. */
export const ENDPOINTS: Endpoint[] = [
  ...chatRoutes,
  ...conversationRoutes,
  ...timelineRoutes,
  ...voiceRoutes,
  ...callRoutes,
  ...vocabularyRoutes,
  ...feedRoutes,
  ...operatorRoutes,
  ...telephoneRoutes,
  ...scribeRoutes,
  ...configRoutes,
  ...sandboxedRoutes,
  ...agentRoutes,
  ...packageRoutes,
  ...previewRoutes,
  ...toolTesterRoutes,
  ...delegationRoutes,
  ...sandboxRoutes,
  ...connectionRoutes,
  ...documentRoutes,
  ...mcpCommandRoutes,
  ...codeRoutes,
  ...dependencyRoutes,
  ...messageRoutes,
  ...databaseRoutes,
  ...emailRoutes,
  ...graphRoutes,
  ...behaviorRoutes,
  ...invocationRoutes,
  ...serviceRoutes,
  ...modelRoutes,
  ...speechRoutes,
  ...secretRoutes,
  ...keyRoutes,
  ...memberRoutes,
  ...workspaceRoutes,
  ...tokenRoutes,
  ...userRoutes,
  ...setupRoutes,
  ...instanceRoutes,
];

export const SOCKETS: SocketRoute[] = [
  chatSocket,
  callSocket,
  twilioSocket,
  observerSocket,
  scribeSocket,
  terminalSocket,
];

export function describeApi(): Record<string, unknown> {
  const version = productVersion();
  return openApiDocument(ENDPOINTS, {
    info: {
      title: "Switchboard API",
      version,
      description:
        "Send a key in `X-API-Key` or `Authorization: Bearer`. Lists take `limit` and `cursor`, and return " +
        "`{data, next_cursor}`. Errors are `{error: {code, message, details, request_id}}`.",
    },
    securitySchemes: {
      apiKey: { type: "apiKey", in: "header", name: "X-API-Key", description: "A workspace's key." },
      bearer: { type: "http", scheme: "bearer", description: "A workspace's key, or an end user's JWT." },
      adminToken: { type: "http", scheme: "bearer", description: "The server's SWITCHBOARD_ADMIN_TOKEN." },
      twilioSignature: { type: "apiKey", in: "header", name: "X-Twilio-Signature", description: "Made by Twilio." },
      session: { type: "apiKey", in: "header", name: "Cookie", description: "A person signed in to the console." },
    },
    extraSchemas: [
      ClientFrame,
      ServerFrame,
      CallClientFrame,
      CallFrame,
      ObserverClientFrame,
      ObserverFrame,
      ScribeClientFrame,
      ScribeFrame,
      TerminalClientFrame,
      TerminalFrame,
    ],
  });
}
