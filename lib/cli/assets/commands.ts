import type { Command } from "commander";
import type { Cli } from "../cli";
import { connect } from "../environments/connect";
import { wholeNumber } from "../options";
import { listInvocations } from "./invocations";
import { COMMAND_NAMES, listVersions, type AssetKind } from "./versions";

export function addAssetCommands(program: Command, cli: Cli): void {
  const asset = program.command("asset").description("List the versions of agents, graphs and behaviors");

  function addKind(kind: AssetKind, description: string): Command {
    const group = asset.command(COMMAND_NAMES[kind]).description(description);
    group
      .command("version-list")
      .description("List its versions, oldest first")
      .argument(`<${kind}>`, "a name or id")
      .option("-d, --newest-first", "start from the latest")
      .option("--limit <count>", "list no more than this", wholeNumber(1))
      .action((name, options) => listVersions(connect(cli), kind, name, options));
    group
      .command("version-show")
      .description("Show one version")
      .argument(`<${kind}>`, "a name or id")
      .argument("<version>", "its number", wholeNumber(1))
      .action(async (name, version) =>
        (await import("./show-version")).SHOW_VERSION[kind](connect(cli), name, version),
      );
    return group;
  }

  addKind("agent", "An agent's versions");
  addKind("graph", "A graph's versions; an agent's own graph has the agent's name").alias("graph");
  addKind("behavior", "A behavior's versions, and when it fired")
    .command("invocations")
    .description("List the turns in which it fired, newest first")
    .argument("<behavior>", "a name or id")
    .option("--limit <count>", "list no more than this", wholeNumber(1), 30)
    .action((name, options) => listInvocations(connect(cli), name, options));
}
