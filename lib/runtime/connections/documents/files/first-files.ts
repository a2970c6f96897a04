import type { Files } from "@/lib/agents/files/schema";
import { Refusal } from "@/lib/platform/errors";
import { REQUIRED, type ApiDocument } from "../api-document";
import { passesFilter } from "../filter";
import { connectionNameOf, secretNameOf } from "../names";
import type { NewConnection } from "../schema";
import type { Source } from "../source";
import { folderOf, LOCK_FILE } from "./folder";

export interface Choices extends Pick<NewConnection, "name" | "base_url" | "auth" | "filter" | "sync"> {
  /** Where the document can be read again. */
  specUrl?: string;
}

/** Only what the document lists can be called, so that a filter holds and a dropped operation is closed. */
const CLOSED = { unlisted: { reads: "never", writes: "never" } };
/** Where APIs say who is calling or that they are up. Any other GET may be slow, or not as harmless as it looks. */
const PROBE_PATH = /\/(?:me|whoami|user|health|healthz|ping|status)$/i;

export function nameFor(document: ApiDocument, source: Source, { name, base_url }: Choices): string {
  const address = source.url ?? base_url ?? "";
  const host = URL.canParse(address) ? new URL(address).hostname.replace(/\.[^.]+$/, "") : "";
  const file = source.url ? "" : source.name.replace(/^.*[\\/]|\.\w+$/g, "");
  return name ?? connectionNameOf(document.title, file, host);
}

/** spec.json, with whatever the document does not say left out. */
export function specFor(document: ApiDocument, name: string, choices: Choices) {
  const { auth, specUrl, filter, sync } = choices;
  const offered = document.operations.filter((operation) => passesFilter(operation, filter));
  const probed = offered.find(({ key, path, parameters }) => {
    const needsNothing = !parameters.some(({ traits }) => traits.includes(REQUIRED));
    return key === `GET ${path}` && PROBE_PATH.test(path) && needsNothing;
  });
  return {
    format: document.format,
    baseUrl: choices.base_url ?? document.baseUrl,
    specUrl,
    testPath: probed?.path,
    ...(auth ? { auth } : document.credentials(secretNameOf(name))),
    filter,
    sync,
  };
}

/** The files of a connection that has no operations yet. A sync gives it those. */
export function firstFiles(document: ApiDocument, name: string, choices: Choices): Files {
  const spec = specFor(document, name, choices);
  if (!spec.baseUrl) {
    const message =
      "The document does not say where its API is. Give the base URL, such as https://api.example.com/v1.";
    throw new Refusal("invalid", "base_url_needed", message);
  }
  const introduction = [`# ${document.title || name}`, document.description].filter(Boolean).join("\n\n");
  const texts = {
    "spec.json": JSON.stringify(spec, null, 2),
    "access.json": JSON.stringify(CLOSED, null, 2),
    "surface.md": introduction,
    [LOCK_FILE]: "{}",
  };
  return new Map(Object.entries(texts).map(([file, text]) => [folderOf(name) + file, `${text}\n`]));
}
