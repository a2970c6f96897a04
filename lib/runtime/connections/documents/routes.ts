import { route } from "@/lib/access/route";
import { ById, pageOf } from "@/lib/platform/schema";
import { ByConnection } from "../overview/schema";
import { getSyncState, listDrift } from "./checks";
import { importConnection, previewConnection } from "./import";
import {
  DocumentCheck,
  DocumentPreview,
  ImportedConnection,
  NewConnection,
  SyncReport,
  SyncRequest,
  SyncState,
} from "./schema";
import { syncConnection } from "./sync";

const tag = "Connections";
const fromDocument = { method: "post", tag, params: ById, body: NewConnection, holdsFiles: true } as const;
const ofSync = { path: "/agents/{id}/connections/{name}/sync", tag, params: ByConnection };

export const documentRoutes = [
  route(
    {
      ...fromDocument,
      path: "/agents/{id}/connections",
      summary: "Make a connection from a document",
      description: "Takes OpenAPI 3, Swagger 2 or GraphQL, and saves the connection's files as a new version.",
      status: 201,
      reply: ImportedConnection,
    },
    ({ actor, params, body }) => importConnection(actor, params.id, body),
  ),
  route(
    {
      ...fromDocument,
      path: "/agents/{id}/connection-preview",
      summary: "See what a document would give",
      reply: DocumentPreview,
    },
    ({ actor, params, body }) => previewConnection(actor, params.id, body),
  ),
  route(
    { ...ofSync, method: "get", summary: "Read how a connection stands to its document", reply: SyncState },
    ({ actor, params }) => getSyncState(actor, params.id, params.name),
  ),
  route(
    {
      ...ofSync,
      method: "post",
      summary: "Sync a connection with its document",
      description: "Reads its `specUrl`, or the document that you give. Your own edits and rules stay.",
      body: SyncRequest,
      holdsFiles: true,
      reply: SyncReport,
    },
    ({ actor, params, body }) => syncConnection(actor, params.id, params.name, body),
  ),
  route(
    {
      method: "get",
      path: "/connection-drift",
      tag,
      summary: "List notices of drift",
      description: "Of connections with `sync.notify_drift` whose last check found drift, or failed.",
      reply: pageOf(DocumentCheck),
    },
    async ({ actor }) => ({ data: await listDrift(actor), next_cursor: null }),
  ),
];
