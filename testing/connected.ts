import { ADMIN_TOKEN, clientFor, type Client } from "./client";
import type { TestProduct } from "./product";
import type { TestService, TestWorkspace } from "./workspace";

type Body = ReturnType<Client["ok"]>;

export interface Connected extends TestService {
  workspace: TestWorkspace;
  probe(request?: object): Body;
  tools(query?: string): Body;
  /** Calls a tool in the tester, for real unless `test` says otherwise. */
  run(tool: string, input?: object, test?: object): Body;
}

/** An agent with one connection, made of these files. It has a workspace of its own unless given one. */
export async function connected(
  product: TestProduct,
  name: string,
  files: Record<string, string | object>,
  given?: TestWorkspace,
): Promise<Connected> {
  const workspace = given ?? (await product.workspace());
  const service = await workspace.service();
  for (const [file, content] of Object.entries(files)) {
    const { status, body } = await service.save(`connections/${name}/${file}`, content);
    if (status !== 200) throw new Error(`${file} was refused: ${body.error.message}`);
  }
  const agent = `/agents/${service.agentId}`;
  return {
    ...service,
    workspace,
    probe: (request) => workspace.ok("POST", `${agent}/connections/${name}/probe`, request),
    tools: (query = "") => workspace.ok("GET", `${agent}/tools?${query}`),
    run: (tool, input, test) =>
      workspace.ok("POST", `${agent}/tools/${tool}/test`, { arguments: input, dry_run: false, ...test }),
  };
}

export function instanceAdmin({ url }: { url: string }): Client {
  return clientFor(url, { Authorization: `Bearer ${ADMIN_TOKEN}` });
}

/** The stdio commands that a workspace has asked for, the newest first. */
export async function commandsOf(product: TestProduct, workspace: TestWorkspace): Body {
  const { data } = await instanceAdmin(product).ok("GET", "/admin/mcp-commands?limit=100");
  return data.filter((command: { workspace_id: string }) => command.workspace_id === workspace.id);
}

/** Has the agent ask for its command, and approves it. */
export async function approveCommand(product: TestProduct, agent: Connected, sandbox: object | null = null): Body {
  await agent.probe();
  const [{ id }] = await commandsOf(product, agent.workspace);
  return instanceAdmin(product).ok("POST", `/admin/mcp-commands/${id}/approve`, { sandbox });
}
