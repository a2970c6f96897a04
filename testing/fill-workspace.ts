import { newId } from "@/lib/platform/ids";
import { encrypt } from "@/lib/platform/secrets";
import { toneWav } from "./audio";
import { clientFor } from "./client";
import { action, graphYaml } from "./graphs";
import type { TestProduct } from "./product";
import type { TestWorkspace } from "./workspace";

/** In everything that `fillWorkspace` stores, so that a leak shows. */
export const MARK = "confidential_mark";

/** Puts a row in every table of workspace data, through the API. A new table needs a line here. */
export async function fillWorkspace(product: TestProduct, workspace: TestWorkspace): Promise<void> {
  const service = await workspace.service({ name: MARK, system_prompt: MARK });
  await service.chat({ message: MARK, scope_id: MARK }, { "Idempotency-Key": MARK });
  // The turn reaches the event stream a moment after it closes, and this waits for that.
  await workspace.ok("GET", "/live");
  await workspace.ok("PUT", `/services/${service.id}/version-sets/sample`, { agent_version: 1 });
  await workspace.ok("POST", "/graphs", { name: MARK, content: graphYaml([action(MARK)]) });
  // Inactive, so that no turn waits for the embedding model.
  await workspace.ok("POST", "/behaviors", { name: MARK, triggers: [MARK], services: [service.id], is_active: false });

  await workspace.ok("POST", "/keys", { name: MARK });
  await workspace.ok("PUT", `/secrets/${MARK}`, { value: MARK });
  await workspace.ok("PUT", "/secrets/sample", { value: MARK });
  await workspace.ok("PUT", "/workspace/token-settings", { method: "secret", secret: MARK.repeat(2), issuer: MARK });

  await workspace.ok("POST", "/invitations", { email: `invited@${MARK}.example`, role: "viewer" });
  const { url } = await workspace.ok("POST", "/invitations", { email: `member@${MARK}.example`, role: "viewer" });
  const token = new URL(url).searchParams.get("token");
  await clientFor(product.url).ok("POST", "/join", { token, name: MARK, password: MARK });

  const call = new FormData();
  call.set(
    "transcript",
    new File([JSON.stringify([{ speaker: "caller", text: MARK, start: 0, end: 1 }])], "call.json"),
  );
  call.set("audio", new File([toneWav([[[0, 1]]], { seconds: 1 })], "call.wav"));
  const imported = await workspace.ok("POST", "/calls/import", call);
  // By SQL, since a real one would change while the tests compare rows.
  await product.sql(`INSERT INTO transcriptions VALUES ($1, $2, $1, '{}', 'done')`, [
    imported.conversation_id,
    workspace.id,
  ]);

  // By SQL, since a real call would need speech providers.
  await product.sql("INSERT INTO calls VALUES ($1, $2, 'socket', 'inbound', $3, $3, $3, $1, 'caller_hung_up')", [
    imported.conversation_id,
    workspace.id,
    MARK,
  ]);

  // By SQL, since the routes would sign in to these servers. Egress refuses the address before it connects.
  const probe = { status: "healthy", message: MARK, duration_ms: 1, probed_at: new Date().toISOString() };
  await product.sql(
    `INSERT INTO database_connections
     VALUES ($1, $2, $3, 'postgres', '127.0.0.1', 1, $3, $3, $4, 'off', NULL, false, $5, now())`,
    [newId(), workspace.id, MARK, encrypt(workspace.id, MARK), probe],
  );
  await product.sql("INSERT INTO email_accounts VALUES ($1, '127.0.0.1', 1, 'none', $2, $3, NULL, $4, $2, now())", [
    workspace.id,
    MARK,
    encrypt(workspace.id, MARK),
    `desk@${MARK}.example`,
  ]);

  // By SQL, since the routes would ask Twilio.
  await product.sql("INSERT INTO telephone_accounts VALUES ($1, $2, $3, $2, $4, now())", [
    workspace.id,
    MARK,
    encrypt(workspace.id, MARK),
    `https://${MARK}.example`,
  ]);
  await product.sql("INSERT INTO phone_numbers VALUES ($1, $2, '+14155550100', $3, $4, 'release')", [
    newId(),
    workspace.id,
    MARK,
    service.id,
  ]);
  await product.sql(
    `INSERT INTO phone_calls (id, leg_id, workspace_id, direction, from_number, to_number, request, stage, updated_at)
     VALUES ($1, $1, $2, 'inbound', $3, $3, '{}', 'ended', now())`,
    [newId(), workspace.id, MARK],
  );

  await service.save("connections/sample/spec.json", { baseUrl: `https://${MARK}.example` });
  await service.save("connections/documented/spec.json", { baseUrl: `https://${MARK}.example`, specUrl: "api.yaml" });
  await service.save("api.yaml", `openapi: 3.1.0\npaths: { /${MARK}: { get: {} } }`);
  await workspace.ok("POST", `/agents/${service.agentId}/connections/documented/sync`, { check: true });
  // By SQL, since a probe would connect, and only the instance's admin can read a command.
  await product.sql("INSERT INTO connection_probes VALUES ($1, $2, 'sample', '', 'healthy', $3, 1, now())", [
    workspace.id,
    service.agentId,
    MARK,
  ]);
  await product.sql("INSERT INTO mcp_commands VALUES ($1, $2, $3, '{}', '', '{}')", [newId(), workspace.id, MARK]);

  // By SQL, since a running sandbox would renew its lease while the tests compare rows.
  const ofService = [service.id, workspace.id];
  await product.sql("INSERT INTO sandboxes VALUES ($1, $2)", ofService);
  await product.sql("INSERT INTO sandbox_secrets VALUES ($2, $1, $3, $4, now())", [
    ...ofService,
    MARK,
    encrypt(workspace.id, MARK),
  ]);
  await product.sql("INSERT INTO sandbox_actions VALUES ($3, $2, $1, 'secret_set', $4, $4, now())", [
    ...ofService,
    newId(),
    MARK,
  ]);

  // By SQL, since this agent has no connection, and a token would need a server to give it.
  await product.sql("INSERT INTO oauth_tokens VALUES ($1, $2, $2, now())", [workspace.id, MARK]);
  await product.sql("INSERT INTO delegations VALUES ($1, $2, $3, 'sample', $4, $4, '{}', $4, now(), now())", [
    newId(),
    workspace.id,
    service.agentId,
    MARK,
  ]);

  // By SQL, since this agent has no code tool, and an approval would start an install.
  await product.sql("INSERT INTO trusted_tools VALUES ($1, $2, $3, 'echo', $4, $4)", [
    newId(),
    workspace.id,
    service.agentId,
    MARK,
  ]);
  await product.sql("INSERT INTO dependencies VALUES ($1, $2, 'pip', $3, NULL, $3, 'failed')", [
    newId(),
    workspace.id,
    MARK,
  ]);

  // By SQL, since no route stores one without the embedding model.
  await product.sql("INSERT INTO embeddings VALUES ($1, 'model', 'hash', '')", [workspace.id]);
}
