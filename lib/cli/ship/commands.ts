import { Option, type Command } from "commander";
import type { Service } from "@/lib/agents/services/schema";
import type { Cli } from "../cli";
import { connect, type Session } from "../environments/connect";
import { EXIT } from "../failure";
import { applyOption } from "../options";
import { deleteSet, promoteSet, rollBack, upsertSet } from "./change-sets";
import { chooseService, serviceOption } from "./choose-service";
import { showLlmInfo, TEXT_CHANNELS, VOICE_CHANNELS } from "./llm-info";
import { listSets, showOneSet } from "./read-sets";
import { listServices, showService } from "./services";
import { addPinOptions } from "./set-input";
import { showStatus } from "./status";

async function on(cli: Cli, named: string | undefined): Promise<[Session, Service]> {
  const session = connect(cli);
  return [session, await chooseService(session, named)];
}

export function addVersionSetCommands(program: Command, cli: Cli): void {
  const group = program.command("version-set").description("Pin, compare, promote and roll back versions");
  const command = (usage: string, description: string) =>
    group.command(usage).description(description).addOption(serviceOption());
  const expectOption = (set: string) => new Option("--expect <fingerprint>", `refuse if ${set} has another by now`);

  command("list [service...]", "List a service's version sets").action(async (words: string[], options) =>
    listSets(...(await on(cli, words.join(" ") || options.service))),
  );
  command("show <name>", "Show what a set serves").action(async (name, options) =>
    showOneSet(...(await on(cli, options.service)), name),
  );
  command("diff <first> <second>", "Compare two sets").action(async (first, second, options) =>
    (await import("./diff-sets")).diffSets(...(await on(cli, options.service)), first, second),
  );
  addPinOptions(command("upsert <name>", "Create a set, or change what it pins"))
    .addOption(applyOption())
    .action(async (name, options) => upsertSet(...(await on(cli, options.service)), name, options));
  command("promote <from> <to>", "Pin a set to what another serves now")
    .option("--no-backup", "do not keep the old release as release-previous")
    .addOption(expectOption("<from>"))
    .addOption(applyOption())
    .action(async (from, to, options) => promoteSet(...(await on(cli, options.service)), from, to, options));
  command("rollback", "Return release to release-previous")
    .addOption(expectOption("release-previous"))
    .addOption(applyOption())
    .action(async (options) => rollBack(...(await on(cli, options.service)), options));
  command("delete <name>", "Delete a set")
    .addOption(applyOption())
    .action(async (name, options) => deleteSet(...(await on(cli, options.service)), name, options));
}

export function addServiceCommands(program: Command, cli: Cli): void {
  const group = program.command("service").description("List services, and check their health");
  group
    .command("list")
    .description("List the services")
    .option("--tag <tag>", "only those with this tag")
    .action((options) => listServices(connect(cli), options));
  group
    .command("show [service]")
    .description("Show a service, by its name or id")
    .action(async (service) => showService(...(await on(cli, service))));
  group
    .command("status")
    .description("Find drift, missing sets and unpinned versions")
    .option("--include-inactive", "count paused services too")
    .option("--production", "only production services")
    .option("--issues", "list only services with issues")
    .option("--tag <tag>", "only those with this tag")
    .option("--check", "exit with 1 if any has an issue")
    .action(async (options) => {
      const troubled = await showStatus(connect(cli), options);
      if (options.check && troubled > 0) cli.exitCode = EXIT.failed;
    });
}

export function addChannelCommands(program: Command, cli: Cli): void {
  program
    .command("channel")
    .description("See which models a channel may use")
    .command("llm-info")
    .description("List the models that a channel or a preset allows")
    .addOption(new Option("--channel <channel>", "where it is used").choices([...VOICE_CHANNELS, ...TEXT_CHANNELS]))
    .addOption(new Option("--preset <preset>", "a service's tag").choices(["voice", "economy"]))
    .action((options) => showLlmInfo(connect(cli), options));
}
