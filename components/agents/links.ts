export const GRAPH_PATH = "graph.yaml";
export const PROMPT_PATH = "prompt.md";
export const MANIFEST_PATHS = ["switchboard.json", "amodal.json"];

/** An agent at the version on show, which links keep unless it is the latest. */
interface Shown {
  id: string;
  version: number;
  latest_version: number;
}

export function agentUrl({ id, version, latest_version }: Shown, view: Record<string, string>): string {
  const query = new URLSearchParams(version < latest_version ? { ...view, version: String(version) } : view);
  return `/agents/${id}?${query}`;
}

export function fileUrl(agent: Shown, file: string): string {
  return agentUrl(agent, { tab: "files", file });
}
