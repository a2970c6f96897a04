import type { Workspace } from "@/lib/access/workspaces/schema";
import { createApi } from "../api/client";
import { notSwitchboard } from "../api/faults";
import type { Cli } from "../cli";
import { LOCAL } from "../dev/record";
import { usageFault } from "../failure";
import type { Host } from "../host";
import { askOnce } from "../terminal/input";
import { bold, commandLine, dim, DONE } from "../terminal/text";
import { changeEnvironments, environmentsFile, savedEnvironments } from "./saved";
import { serverUrl, travelsUnencrypted } from "./url";

const USUAL_URL = "http://127.0.0.1:3000";

export interface LoginOptions {
  url?: string;
  key?: string;
  keyStdin?: boolean;
}

export async function login({ host, out }: Cli, name: string, options: LoginOptions): Promise<void> {
  if (name === LOCAL) throw usageFault(`"${LOCAL}" means the instance that dev runs. Choose another name.`);
  if (!/^\w[\w.-]*$/.test(name)) throw usageFault(`"${name}" is no environment's name. Use one such as staging.`);

  const url = serverUrl(options.url ?? (await askForUrl(host, savedEnvironments(host).get(name)?.url)));
  if (travelsUnencrypted(url)) out.warn(`${url} is plain HTTP, so the key crosses the network unencrypted.`);
  const key = options.key?.trim() ?? (await askForKey(host, url, options));

  const workspace = await createApi({ url, key }, host.signal).get<Workspace>("/workspace");
  if (!workspace.slug) throw notSwitchboard(url);
  changeEnvironments(host, (saved) => saved.set(name, { url, key, workspace: workspace.name }));

  out.json({ name, url, workspace, file: environmentsFile(host) });
  out.line(DONE, "Saved ", bold(name), `: workspace ${workspace.name} at ${url}`);
  out.line(dim(`  The key is in ${environmentsFile(host)}.`));
  out.hints(["See its services", commandLine("service", "list", "-e", name)]);
}

async function askForUrl(host: Host, earlier: string | undefined): Promise<string> {
  const likely = host.env.SWITCHBOARD_URL || earlier;
  const answer = host.stdin.isTTY ? await askOnce(host, `Server URL (${likely ?? USUAL_URL}): `) : likely;
  if (answer === undefined) throw usageFault("No URL was given. Pass it as --url.");
  return answer || (likely ?? USUAL_URL);
}

async function askForKey(host: Host, url: string, { keyStdin }: LoginOptions): Promise<string> {
  const key =
    keyStdin || host.stdin.isTTY
      ? await askOnce(host, `API key (make one at ${url}/settings/keys): `, { hidden: true })
      : host.env.SWITCHBOARD_API_KEY?.trim();
  if (!key) throw usageFault("No key was given. Pipe it in with --key-stdin, or pass it as --key.");
  return key;
}
