import { messageOf } from "@/lib/platform/errors";
import type { Driver } from "../driver";
import { tryOut } from "../trial";
import { confineIn } from "./confine";

/** `cli` is docker or podman. Throws why the image cannot be had. */
export async function containerDriver(cli: string, image: string): Promise<Driver> {
  // Elsewhere the engine is in a virtual machine, which the proxy's socket does not reach.
  if (process.platform !== "linux") throw new Error("Containers are used only on Linux.");

  const confine: Driver["confine"] = (cell) => confineIn(cli, image, cell);
  try {
    const abilities = await tryOut(confine, (name) => `The image ${image} has no ${name}.`);
    const summary = `Each command runs in a new container of ${image}, with no privileges and only its own files.`;
    return { confine, report: { driver: "container", summary, notice: null, abilities } };
  } catch (error) {
    const wayOut = "The engine must be running, and the image pulled.";
    throw new Error(`The container does not start (${messageOf(error)}). ${wayOut}`, { cause: error });
  }
}
