import { ADMIN_TOKEN, clientFor, readEvents, type Client, type EventReader, type Reply } from "./client";

export interface TestService {
  id: string;
  agentId: string;
  chat(request: string | object, headers?: Record<string, string>): Promise<Reply>;
  stream(request: string | object, headers?: Record<string, string>): Promise<EventReader>;
  save(path: string, content: string | object): Promise<Reply>;
}

export interface TestWorkspace extends Client {
  id: string;
  key: string;
  /** An agent on the stand-in model. `manifest` is merged into its switchboard.json. */
  service(config?: object, manifest?: object): Promise<TestService>;
  /** A conversation's messages, as "role: content". */
  transcript(conversationId: string): Promise<string[]>;
}

export async function createWorkspace(url: string, name = "Test"): Promise<TestWorkspace> {
  const admin = clientFor(url, { Authorization: `Bearer ${ADMIN_TOKEN}` });
  const { id, api_key: key } = await admin.ok("POST", "/admin/tenants", { name });
  const client = clientFor(url, { "X-API-Key": key });

  return {
    ...client,
    id,
    key,
    async service(config, manifest) {
      const defaults = {
        name: "Desk",
        system_prompt: "Be brief.",
        model_config: { provider: "openai", model: "gpt-4o" },
      };
      const created = await client.ok("POST", "/configs", { ...defaults, ...config });
      if (manifest) {
        const path = `/agents/${created.agent_id}/files/switchboard.json`;
        const { content } = await client.ok("GET", path);
        await client.ok("PUT", path, { content: JSON.stringify({ ...JSON.parse(content), ...manifest }) });
      }
      return serviceOn(client, { id: created.id, agentId: created.agent_id });
    },
    async transcript(conversationId) {
      const { messages } = await client.ok("GET", `/conversations/${conversationId}`);
      return messages.map(({ role, content }: { role: string; content: string }) => `${role}: ${content}`);
    },
  };
}

/** A service as reached through some client: another key, or another replica. */
export function serviceOn(client: Client, { id, agentId }: { id: string; agentId: string }): TestService {
  const bodyOf = (request: string | object) => (typeof request === "string" ? { message: request } : request);
  return {
    id,
    agentId,
    chat: (request, headers) => client.call("POST", `/chat/${id}`, bodyOf(request), headers),
    async stream(request, headers) {
      return readEvents(await client.fetch("POST", `/chat/${id}`, { ...bodyOf(request), stream: true }, headers));
    },
    save(path, content) {
      const body = { content: typeof content === "string" ? content : JSON.stringify(content, null, 2) };
      return client.call("PUT", `/agents/${agentId}/files/${path}`, body);
    },
  };
}
