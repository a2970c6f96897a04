import type { Reply } from "./client";
import { serviceOn, type TestService, type TestWorkspace } from "./workspace";

export interface ShippedService extends TestService {
  path: string;
  put(name: string, pins: object): Promise<Reply>;
  promote(from: string, to: string, options?: object): Promise<Reply>;
  rollBack(options?: object): Promise<Reply>;
  patch(settings: object): Promise<Reply>;
  read(): Promise<Reply["body"]>;
  set(name: string): Promise<Reply["body"]>;
  /** The version of the agent that each set serves, by name. */
  versions(): Promise<Record<string, number>>;
  history(): Promise<Reply["body"][]>;
}

/** A service whose agent has one version for each prompt. */
export async function serviceWithPrompts(workspace: TestWorkspace, ...prompts: string[]): Promise<ShippedService> {
  const service = await workspace.service({ system_prompt: prompts[0] });
  for (const prompt of prompts.slice(1)) await service.save("prompt.md", prompt);
  return shipping(workspace, service);
}

export function shipping(workspace: TestWorkspace, ids: { id: string; agentId: string }): ShippedService {
  const path = `/services/${ids.id}`;
  const read = () => workspace.ok("GET", path);
  return {
    ...serviceOn(workspace, ids),
    path,
    put: (name, pins) => workspace.call("PUT", `${path}/version-sets/${name}`, pins),
    promote: (from, to, options) => workspace.call("POST", `${path}/promote`, { from, to, ...options }),
    rollBack: (options) => workspace.call("POST", `${path}/rollback`, options),
    patch: (settings) => workspace.call("PATCH", path, settings),
    read,
    set: (name) => workspace.ok("GET", `${path}/version-sets/${name}`),
    async versions() {
      const sets: { name: string; serving_version: number }[] = (await read()).version_sets;
      return Object.fromEntries(sets.map((set) => [set.name, set.serving_version]));
    },
    history: async () => (await workspace.ok("GET", `${path}/changes?limit=100`)).data,
  };
}

/** A graph of one state, whose objective shows in the prompt. */
export function graphThatSays(objective: string): string {
  return `new_user_initial_state: talk\nstates:\n  - name: talk\n    type: action\n    objective: ${objective}\n    actions: [Answer.]\n`;
}

/** The findings of a reply, refused or not, as "severity rule". */
export function findingsOf({ body }: Reply): string[] {
  const findings: { severity: string; rule: string }[] = body.error?.details?.findings ?? body.warnings;
  return findings.map(({ severity, rule }) => `${severity} ${rule}`);
}
