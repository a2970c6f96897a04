import { messageOf } from "@/lib/platform/errors";
import type { Driver } from "../driver";
import { tryOut } from "../trial";
import { confineWith } from "./confine";
import { findPrograms, onPath } from "./programs";

const SUMMARY =
  "Real programs in Linux namespaces of their own. They see the system's programs and their own files, " +
  "and nothing else of the server.";

/** Throws why it cannot be had, with the way out. */
export async function bubblewrapDriver(): Promise<Driver> {
  if (process.platform !== "linux") throw new Error("Bubblewrap runs only on Linux.");
  const bwrap = onPath("bwrap");
  if (!bwrap) throw new Error('Bubblewrap is not installed. Install the package "bubblewrap" on the server.');

  const programs = await findPrograms();
  const confine: Driver["confine"] = (cell) => confineWith(bwrap, programs, cell);
  try {
    const abilities = await tryOut(confine, (name) => `${name} is not on the server's PATH. Install it, and restart.`);
    return { confine, report: { driver: "bubblewrap", summary: SUMMARY, notice: null, abilities } };
  } catch (error) {
    const wayOut = "It needs user namespaces, which containers and some distributions turn off: see docs/sandbox.md.";
    throw new Error(`Bubblewrap is installed, but does not start (${messageOf(error)}). ${wayOut}`, { cause: error });
  }
}
