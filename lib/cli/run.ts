import { CommanderError } from "commander";
import type { Cli } from "./cli";
import { EXIT, reportFailure, usageFault } from "./failure";
import type { Host } from "./host";
import { createProgram } from "./program";
import { createPrinter } from "./terminal/printer";

/** Runs one command line, and gives its exit code. It never throws. */
export async function runCli(args: string[], host: Host): Promise<number> {
  // Read ahead of the parser, so that a line which does not parse is refused in JSON too.
  const options = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  const out = createPrinter(host, options.includes("--json"));
  const cli: Cli = { host, out, environmentName: undefined, exitCode: EXIT.ok };

  try {
    await createProgram(cli).parseAsync(args, { from: "user" });
    return cli.exitCode;
  } catch (error) {
    if (!(error instanceof CommanderError)) return reportFailure(cli, error);
    return error.exitCode === 0 ? EXIT.ok : reportFailure(cli, usageFault(parserMessage(error)));
  }
}

function parserMessage({ code, message }: CommanderError): string {
  if (code === "commander.help") return "Name one of the commands above.";
  const [cause = "", suggestion = "(Add --help to see what it takes.)"] = message.replace(/^error: /, "").split("\n");
  return `${cause.charAt(0).toUpperCase()}${cause.slice(1).replace(/\.?$/, ".")} ${suggestion.slice(1, -1)}`;
}
