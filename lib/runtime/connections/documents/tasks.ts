import type { Files } from "@/lib/agents/files/schema";
import { secretsNamedIn } from "@/lib/agents/versions/needs";
import type { ApiDocument } from "./api-document";
import { firstFiles, nameFor, specFor, type Choices } from "./files/first-files";
import { syncFiles, type Synced } from "./files/sync-files";
import { passesFilter } from "./filter";
import { readDocument } from "./read-document";
import type { DocumentPreview } from "./schema";
import type { Source } from "./source";

export interface Imported extends Synced {
  name: string;
  baseUrl: string;
  secrets: string[];
}

/** All that is done with a document. Each is a pure function, which a large document keeps busy for seconds. */
export const TASKS = {
  preview({ source, choices }: { source: Source; choices: Choices }): DocumentPreview {
    const document = readDocument(source);
    const name = nameFor(document, source, choices);
    const spec = specFor(document, name, choices);
    return {
      format: document.format,
      title: document.title,
      name,
      base_url: spec.baseUrl ?? null,
      auth_type: spec.auth?.type ?? null,
      secrets: secretsOf(spec),
      operations: document.operations.map((operation) => {
        const { key, path, tags, summary, writes } = operation;
        return { key, path, tags, summary, writes, included: passesFilter(operation, choices.filter) };
      }),
      notes: document.notes,
    };
  },

  import({ source, choices }: { source: Source; choices: Choices }): Imported {
    const document = readDocument(source);
    return importFiles(document, nameFor(document, source, choices), choices);
  },

  sync({ source, name, files, specUrl }: { source: Source; name: string; files: Files; specUrl?: string }): Synced {
    return syncFiles(readDocument(source), name, files, specUrl);
  },
};

export type Tasks = typeof TASKS;

export function importFiles(document: ApiDocument, name: string, choices: Choices): Imported {
  const spec = specFor(document, name, choices);
  const synced = syncFiles(document, name, firstFiles(document, name, choices));
  return { ...synced, name, baseUrl: spec.baseUrl ?? "", secrets: secretsOf(spec) };
}

function secretsOf(spec: object): string[] {
  return secretsNamedIn(new Map([["spec.json", JSON.stringify(spec)]]));
}
