import type { Command } from "commander";
import type { Cli } from "../cli";
import { bold, commandLine, DONE } from "../terminal/text";
import { login, type LoginOptions } from "./login";
import { changeEnvironments, DEFAULT, savedEnvironment, savedEnvironments } from "./saved";

export function addEnvironmentCommands(program: Command, cli: Cli): void {
  program
    .command("login")
    .description("Check a server's URL and key, and save them under a name")
    .argument("[name]", `what -e will call it (default: "${DEFAULT}")`)
    .option("--url <url>", "the server's address")
    .option("--key <key>", "an API key; --key-stdin keeps it out of the shell's history")
    .option("--key-stdin", "read the key from standard input")
    .action((name: string | undefined, options: LoginOptions) =>
      login(cli, name ?? cli.environmentName ?? DEFAULT, options),
    );

  const env = program.command("env").description("List and remove saved environments");
  env
    .command("list")
    .description("List the saved environments")
    .action(() => listEnvironments(cli));
  env
    .command("remove")
    .description("Forget an environment; its key stays valid on the server")
    .argument("<name>")
    .action((name: string) => removeEnvironment(cli, name));
}

function listEnvironments({ host, out }: Cli): void {
  const environments = [...savedEnvironments(host)].map(([name, { url, workspace }]) => ({ name, url, workspace }));
  out.json({ environments });
  if (environments.length === 0) {
    out.line("No environment is saved.");
    return out.hints(["Save one", commandLine("login")]);
  }
  const rows = environments.map(({ name, url, workspace }) => [bold(name), url, workspace]);
  out.table(["Name", "URL", "Workspace"], rows);
}

function removeEnvironment({ host, out }: Cli, name: string): void {
  const { url } = savedEnvironment(host, name);
  changeEnvironments(host, (saved) => saved.delete(name));
  out.json({ removed: name, url });
  out.line(DONE, "Removed ", bold(name), `. Its key works until it is revoked at ${url}/settings/keys.`);
}
