import { existsSync } from "node:fs";
import path from "node:path";

/** The path of a data set that is kept beside the project, or undefined where it is absent. */
export function sharedData(name: string): string | undefined {
  const folder = path.resolve(import.meta.dirname, "../../shared/data", name);
  return existsSync(folder) ? folder : undefined;
}
