import { Refusal } from "@/lib/platform/errors";
import type { Files, Manifest } from "../files/schema";
import { secretsNamedIn } from "../versions/needs";
import { packageFiles } from "./overlay";
import { readReference } from "./reference";
import type { AgentPackages, Package } from "./schema";
import { SHELF, type ShippedPackage } from "./shelf";

export function allPackages(): Package[] {
  return SHELF.map(describe);
}

/** The newest revision of the package that a person names, in any of its spellings. */
export function findPackage(spelling: string): Package {
  const reference = readReference(spelling);
  const shipped = "name" in reference && SHELF.find(({ name }) => name === reference.name);
  if (shipped) return describe(shipped);
  const names = SHELF.map(({ name }) => name).join(", ");
  throw new Refusal("not_found", "unknown_package", `There is no package "${spelling}". Use one of: ${names}.`);
}

/** What an agent gets from packages. `own` tells which paths it has itself. */
export function packagesOf({ packages }: Manifest, own: Pick<Files, "has">): Omit<AgentPackages, "version"> {
  return {
    packages: packages.map((reference) => ({ ...reference, newest_revision: findPackage(reference.name).revision })),
    files: packages.flatMap((reference) =>
      [...packageFiles(reference)].map(([path, content]) => ({
        path,
        package: reference.name,
        content,
        overridden: own.has(path),
      })),
    ),
  };
}

function describe(shipped: ShippedPackage): Package {
  const files = packageFiles(shipped);
  return {
    ...shipped,
    secrets: secretsNamedIn(files),
    files: [...files].map(([path, content]) => ({ path, content })),
  };
}
