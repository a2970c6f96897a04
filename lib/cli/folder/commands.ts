import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import { Argument, Option, type Command } from "commander";
import type { Cli } from "../cli";
import { applyOption, wholeNumber } from "../options";

export const folderArgument = (): Argument => new Argument("[folder]", "the agent's folder").default(".");

export function rootOf({ host }: Cli, given: string): string {
  const root = path.resolve(host.cwd, given);
  return existsSync(root) ? realpathSync(root) : root;
}

/** Each loads its code only when it runs, since the parsers of an agent's files are slow to load. */
export function addFolderCommands(program: Command, cli: Cli): void {
  program
    .command("init")
    .description("Start an agent's folder from a template")
    .addArgument(folderArgument())
    .option("-t, --template <id>", "what to start from", "blank")
    .option("--name <name>", "the agent's name (default: the folder's)")
    .option("--list", "list the templates instead")
    .action(async (given, options) => (await import("./init")).init(cli, rootOf(cli, given), options));

  program
    .command("dev")
    .description("Serve a folder, and reload it on every change")
    .addArgument(folderArgument())
    .option("-p, --port <port>", "for the local instance (default: 3000, or any that is free)", wholeNumber(0, 65535))
    .option("--email <address>", "your account in the local instance's console", "dev@localhost")
    .option("--replace-secrets", "also replace secrets that dev did not set")
    .action(async (given, options) => (await import("../dev/dev")).dev(cli, rootOf(cli, given), options));

  program
    .command("validate")
    .description("Check a folder's files, with no server")
    .addArgument(folderArgument())
    .action(async (given) => (await import("./validate")).validate(cli, rootOf(cli, given)));

  program
    .command("push")
    .description("Save a folder as a new version of its agent")
    .addArgument(folderArgument())
    .option("--agent <agent>", "a name or id (default: the folder's agent, or a new one)")
    .option("-m, --message <text>", "the version's summary")
    .option("--diff", "show the changed lines")
    .option("--force", "replace what others have saved; it stays in the agent's history")
    .addOption(applyOption())
    .action(async (given, options) => (await import("./push")).push(cli, rootOf(cli, given), options));

  program
    .command("pull")
    .description("Bring an agent's latest changes into a folder")
    .addArgument(folderArgument())
    .option("--agent <agent>", "a name or id (default: the folder's agent)")
    .option("--diff", "show the changed lines")
    .option("--keep-local", "where both changed a file, keep yours")
    .addOption(new Option("--force", "where both changed a file, take the server's").conflicts("keepLocal"))
    .addOption(new Option("--apply", "overwrite and delete files; without it, only show that"))
    .action(async (given, options) => (await import("./pull")).pull(cli, rootOf(cli, given), options));
}
