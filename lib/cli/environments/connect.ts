import { Refusal } from "@/lib/platform/errors";
import { createApi, type Api, type Server } from "../api/client";
import type { Cli } from "../cli";
import { LOCAL, runningInstance } from "../dev/record";
import { commandLine } from "../terminal/text";
import { DEFAULT, savedEnvironment, savedEnvironments } from "./saved";
import { serverUrl } from "./url";

/** A run that has a server to talk to. */
export interface Session extends Cli {
  api: Api;
  /** The environment's name, or its URL where it has none. */
  environment: string;
}

type Environment = Server & { name: string };

export function connect(cli: Cli, folder = cli.host.cwd): Session {
  const { name, ...server } = chooseEnvironment(cli, folder);
  return { ...cli, environment: name, api: createApi(server, cli.host.signal) };
}

/** A command to suggest, aimed at the same environment as this one. */
export function sibling({ environmentName }: Cli, ...words: (string | number)[]): string {
  return commandLine(...words, ...(environmentName ? ["-e", environmentName] : []));
}

/** Among several saved environments it never guesses: one of them is likely to be production. */
function chooseEnvironment({ host, environmentName }: Cli, folder: string): Environment {
  if (environmentName === LOCAL) return local(folder) ?? refuse("`switchboard dev` is not running in this folder.");
  if (environmentName !== undefined) return { ...savedEnvironment(host, environmentName), name: environmentName };

  const implied = fromVariables(host.env) ?? local(folder);
  if (implied) return implied;

  const saved = [...savedEnvironments(host)].map(([name, server]) => ({ ...server, name }));
  const usual = saved.find(({ name }) => name === DEFAULT || saved.length === 1);
  if (usual) return usual;
  if (saved.length > 0) refuse(`Choose an environment with -e: ${saved.map(({ name }) => name).join(", ")}.`);
  refuse("No server is set. Run `switchboard login`, or set SWITCHBOARD_URL and SWITCHBOARD_API_KEY.");
}

function fromVariables(env: Cli["host"]["env"]): Environment | undefined {
  const [given, key] = [env.SWITCHBOARD_URL?.trim(), env.SWITCHBOARD_API_KEY?.trim()];
  if (!given && !key) return undefined;
  if (!given) refuse("SWITCHBOARD_API_KEY is set, but SWITCHBOARD_URL is not. Set both, or use -e.");
  if (!key) refuse("SWITCHBOARD_URL is set, but SWITCHBOARD_API_KEY is not. Set both, or use -e.");
  const url = serverUrl(given);
  return { name: url, url, key };
}

function local(folder: string): Environment | undefined {
  const server = runningInstance(folder);
  return server && { ...server, name: LOCAL };
}

function refuse(message: string): never {
  throw new Refusal("malformed", "no_environment", message);
}
