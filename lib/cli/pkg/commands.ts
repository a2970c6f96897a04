import { Option, type Command } from "commander";
import type { Cli } from "../cli";
import { folderArgument, rootOf } from "../folder/commands";
import { each } from "../options";

/** Like the other commands on a folder, these need no server, and load their code only when they run. */
export function addPackageCommands(program: Command, cli: Cli): void {
  const pkg = program.command("pkg").description("Give a folder's agent connections, and keep them in step");
  const many = each(String);

  pkg
    .command("list")
    .description("List the ready-made connections, and which of them a folder uses")
    .addArgument(folderArgument())
    .action(async (given) => (await import("./packages")).list(cli, rootOf(cli, given)));

  pkg
    .command("connect")
    .description("Add a ready-made connection")
    .argument("<package>", "a name from `pkg list`")
    .addArgument(folderArgument())
    .action(async (name, given) => (await import("./packages")).connect(cli, rootOf(cli, given), name));

  pkg
    .command("disconnect")
    .description("Take a ready-made connection away")
    .argument("<package>", "its name")
    .addArgument(folderArgument())
    .action(async (name, given) => (await import("./packages")).disconnect(cli, rootOf(cli, given), name));

  pkg
    .command("sync")
    .description("Make a connection from an OpenAPI or GraphQL document, or bring connections into step with theirs")
    .addArgument(folderArgument())
    .option("--from <document>", "an address or a file (default: each connection's own)")
    .option("--name <connection>", "the connection (default: from the document's title)")
    .option("--check", "only report drift, and exit with 1 if there is any")
    .optionsGroup("For a new connection:")
    .option("--base-url <url>", "in place of the document's own")
    .option("--tag <tag>", "only operations with this tag; may be repeated", many)
    .option("--include <pattern>", "only these paths, such as /v2/**; may be repeated", many)
    .option("--exclude <pattern>", "not these paths; may be repeated", many)
    .addOption(new Option("--secret <name>", "the secret that holds a bearer token for it").conflicts("auth"))
    .option("--no-auth", "send no credentials, whatever the document asks for")
    .action(async (given, options) => (await import("./sync")).sync(cli, rootOf(cli, given), options));
}
