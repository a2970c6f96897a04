import { Command } from "commander";
import { productVersion } from "@/lib/platform/paths";
import { addAssetCommands } from "./assets/commands";
import { addChatCommand, addConversationCommands } from "./chat/commands";
import type { Cli } from "./cli";
import { addStartCommand } from "./dev/start";
import { addEnvironmentCommands } from "./environments/commands";
import { addFolderCommands } from "./folder/commands";
import { addPackageCommands } from "./pkg/commands";
import { addScribeCommands } from "./scribe/commands";
import { addChannelCommands, addServiceCommands, addVersionSetCommands } from "./ship/commands";

export function createProgram(cli: Cli): Command {
  const { stdout, stderr } = cli.host;
  const version = productVersion();
  const program = new Command("switchboard")
    .description("Build, try and ship Switchboard agents. A change is a dry run until you add --apply.")
    .version(version, "-V, --version", "show the version")
    .helpOption("-h, --help", "show what a command takes")
    .helpCommand(false)
    .option("-e, --env <name>", "the saved environment to use")
    .option("--json", "print results and errors as JSON")
    .configureHelp({ showGlobalOptions: true, subcommandTerm: (command) => command.name() })
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
      // Thrown as well, and printed like any other failure.
      outputError: () => {},
    })
    .exitOverride();
  program.hook("preAction", () => void (cli.environmentName = program.opts<{ env?: string }>().env));

  addFolderCommands(program.commandsGroup("Build:"), cli);
  addPackageCommands(program, cli);
  addChatCommand(program.commandsGroup("Try:"), cli);
  addConversationCommands(program, cli);
  addScribeCommands(program, cli);
  addConversationCommands(program.command("platform", { hidden: true }), cli);
  addVersionSetCommands(program.commandsGroup("Ship:"), cli);
  addServiceCommands(program, cli);
  addAssetCommands(program, cli);
  addChannelCommands(program, cli);
  addStartCommand(program.commandsGroup("Set up:"), cli);
  addEnvironmentCommands(program, cli);
  return program;
}
