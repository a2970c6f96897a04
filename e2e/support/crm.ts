import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import type { Locator, Page } from "@playwright/test";
import type { Workspace } from "./fixtures";
import { test as base } from "./voice";

export const TOKEN = "the-token-of-the-crm";

export interface Crm {
  url: string;
  /** The bodies of the deals that were made. */
  deals: unknown[];
}

const SURFACE = `### GET /deals/{id}
Reads one deal.
- \`id\` (path, integer, required): The deal's number.

### POST /deals
Makes a deal.
- \`title\` (data, string, required): What it is about.
- \`amount\` (data, number): In dollars.
`;

const ACCESS = {
  endpoints: {
    "GET /deals/{id}": { returns: ["Deal"] },
    "POST /deals": {
      returns: ["Deal"],
      confirm: true,
      reason: "Creates a new deal",
      thresholds: [{ field: "body.amount", above: 10000, escalate: "review" }],
    },
  },
  fieldRestrictions: [{ entity: "Deal", field: "ssn", policy: "never_retrieve", sensitivity: "pii_identifier" }],
};

export async function saveFiles(workspace: Workspace, agentId: string, files: Record<string, string | object>) {
  for (const [path, file] of Object.entries(files)) {
    const content = typeof file === "string" ? file : JSON.stringify(file, null, 2);
    await workspace.call("PUT", `/agents/${agentId}/files/${path}`, { content });
  }
}

/** Gives an agent the connection "crm". Its secret, CRM_TOKEN, is left to the test. */
export function connect(workspace: Workspace, agentId: string, crm: Crm): Promise<void> {
  return saveFiles(workspace, agentId, {
    "connections/crm/spec.json": { baseUrl: crm.url, auth: { type: "bearer", token: "env:CRM_TOKEN" } },
    "connections/crm/access.json": ACCESS,
    "connections/crm/surface.md": SURFACE,
  });
}

/** A model that makes a deal of the amount that the user names, and repeats what the tool answered. */
export function dealMaker({ messages }) {
  const { role, content } = messages.at(-1);
  if (role === "tool") return { text: `The tool said: ${content}` };
  const amount = Number(/\d+/.exec(content)?.[0]);
  if (!amount) return { text: "Very well." };
  const request = { connection: "crm", method: "POST", endpoint: "/deals", data: { title: "Hats", amount } };
  return { toolCalls: [{ name: "request", arguments: request }] };
}

export function approvalCards(page: Page): Locator {
  return page.getByRole("group", { name: /^Approval of/ });
}

export const test = base.extend<{ crm: Crm }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  crm: async ({}, use) => {
    const deals: unknown[] = [];
    const server = createServer(async (request, response) => {
      const body = await text(request);
      const isKnown = request.headers.authorization === `Bearer ${TOKEN}`;
      if (isKnown && request.method === "POST") deals.push(JSON.parse(body));
      response.writeHead(isKnown ? 200 : 401, { "Content-Type": "application/json" });
      response.end(JSON.stringify(isKnown ? { id: 7, asked_for: request.url, ssn: "078-05-1120" } : {}));
    });
    await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
    await use({ url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, deals });
    server.closeAllConnections();
    server.close();
  },
});
