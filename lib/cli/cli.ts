import type { Host } from "./host";
import type { Printer } from "./terminal/printer";

/** One run of the program, as its commands see it. */
export interface Cli {
  host: Host;
  out: Printer;
  /** What `-e` named. */
  environmentName: string | undefined;
  /** For a command that has printed its result, and whose result is a failure. */
  exitCode: number;
}
