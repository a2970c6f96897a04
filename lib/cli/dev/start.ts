import type { Command } from "commander";
import type { Cli } from "../cli";
import { wholeNumber } from "../options";
import { cyan } from "../terminal/text";
import { launchInstance, untilInterrupted } from "./launch";

interface StartOptions {
  port?: number;
  host?: string;
  dataDir?: string;
}

export function addStartCommand(program: Command, cli: Cli): void {
  program
    .command("start")
    .description("Run the server and its console")
    .option("-p, --port <port>", "in place of PORT", wholeNumber(0, 65535))
    .option("--host <host>", "in place of HOST")
    .option("--data-dir <folder>", "in place of SWITCHBOARD_DATA_DIR")
    .action((options: StartOptions) => start(cli, options));
}

async function start(cli: Cli, { port, host, dataDir }: StartOptions): Promise<void> {
  const { env } = cli.host;
  const instance = await launchInstance(cli, {
    PORT: port?.toString() ?? env.PORT,
    HOST: host ?? env.HOST,
    SWITCHBOARD_DATA_DIR: dataDir ?? env.SWITCHBOARD_DATA_DIR,
  });
  const { url, setupLink } = instance;
  cli.out.jsonLine({ event: "ready", url, setup_url: setupLink ?? null });
  cli.out.line("Switchboard is ready at ", cyan(url));
  if (setupLink) cli.out.line("\nCreate the owner's account at this link, which works once:\n\n  ", cyan(setupLink));

  await Promise.race([untilInterrupted(cli), instance.ended]);
  await instance.stop();
}
