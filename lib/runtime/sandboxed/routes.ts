import { z } from "zod";
import { authorize } from "@/lib/access/actor";
import { route } from "@/lib/access/route";
import { deleteSandboxSecret, listSandboxSecrets, setSandboxSecret } from "@/lib/agents/configs/sandbox-secrets";
import { SandboxSecret, SandboxSecretName, SandboxSecretText } from "@/lib/agents/configs/schema";
import { upgradeRequired } from "@/lib/platform/http/sockets";
import { ById, pageOf } from "@/lib/platform/schema";
import { listAudit } from "./audit/list";
import { AuditEntry, AuditQuery } from "./audit/schema";
import { requireSetup } from "./hosting/setup";
import { browseSandbox, getSandbox, replaceSandbox } from "./manage";
import { PathQuery, Replacing, SandboxPath, ServiceSandbox } from "./schema";
import { TerminalQuery } from "./terminal/schema";

const tag = "Sandboxed agents";
const path = "/configs/{id}/workspace";
const BySecret = ById.extend({ name: SandboxSecretName });

export const sandboxedRoutes = [
  route(
    { method: "get", path, tag, summary: "Get a service's sandbox", params: ById, reply: ServiceSandbox },
    ({ actor, params }) => getSandbox(actor, params.id),
  ),
  route(
    {
      method: "post",
      path: `${path}/replace`,
      tag,
      summary: "Replace a service's sandbox",
      description: "Ends its commands and terminals. The next use starts a new one. Conversations and secrets stay.",
      params: ById,
      body: Replacing,
      reply: ServiceSandbox,
    },
    ({ actor, params, body }) => replaceSandbox(actor, params.id, body.wipe),
  ),
  route(
    {
      method: "get",
      path: `${path}/files`,
      tag,
      summary: "Read a folder or a file of a sandbox",
      params: ById,
      query: PathQuery,
      reply: SandboxPath,
    },
    ({ actor, params, query }) => browseSandbox(actor, params.id, query.path),
  ),
  route(
    {
      method: "get",
      path: `${path}/audit`,
      tag,
      summary: "List a service's tool turns",
      description: "Newest first, with what people did to its sandbox between them.",
      params: ById,
      query: AuditQuery,
      reply: pageOf(AuditEntry),
    },
    ({ actor, params, query }) => listAudit(actor, params.id, query),
  ),
  route(
    {
      method: "get",
      path: `${path}/terminal`,
      tag,
      summary: "Open a shell in a sandbox over a WebSocket",
      description:
        "Send `TerminalClientFrame`s, and receive `TerminalFrame`s. Give the key as `?token=`, or as the " +
        "subprotocol `bearer.<key>` beside `switchboard`.",
      params: ById,
      query: TerminalQuery,
      status: 101,
    },
    // The upgrade itself never comes here; see terminal/socket.ts.
    async ({ actor, params }) => {
      authorize(actor, "sandbox.use");
      await requireSetup({ workspaceId: actor.workspaceId, serviceId: params.id });
      throw upgradeRequired();
    },
  ),
  route(
    {
      method: "get",
      path: `${path}/secrets`,
      tag,
      summary: "List the names of a sandbox's secrets",
      params: ById,
      reply: pageOf(SandboxSecret),
    },
    ({ actor, params }) => listSandboxSecrets(actor, params.id),
  ),
  route(
    {
      method: "put",
      path: `${path}/secrets/{name}`,
      tag,
      summary: "Set a sandbox's secret",
      description: "A sandbox that is running starts anew with it, on the same files.",
      params: BySecret,
      body: z.strictObject({ value: SandboxSecretText }),
      reply: SandboxSecret,
    },
    ({ actor, params, body }) => setSandboxSecret(actor, params.id, params.name, body.value),
  ),
  route(
    { method: "delete", path: `${path}/secrets/{name}`, tag, summary: "Delete a sandbox's secret", params: BySecret },
    ({ actor, params }) => deleteSandboxSecret(actor, params.id, params.name),
  ),
];
