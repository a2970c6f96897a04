import { ById, pageOf, PageQuery } from "@/lib/platform/schema";
import { route } from "../route";
import { createKey, listKeys, revokeKey } from "./manage";
import { ApiKey, IssuedApiKey, NewApiKey } from "./schema";

const tag = "API keys";

export const keyRoutes = [
  route(
    { method: "get", path: "/keys", tag, summary: "List API keys", query: PageQuery, reply: pageOf(ApiKey) },
    ({ actor, query }) => listKeys(actor, query),
  ),
  route(
    {
      method: "post",
      path: "/keys",
      tag,
      summary: "Create an API key",
      body: NewApiKey,
      status: 201,
      reply: IssuedApiKey,
    },
    ({ actor, body }) => createKey(actor, body),
  ),
  route(
    { method: "delete", path: "/keys/{id}", tag, summary: "Revoke an API key", params: ById },
    ({ actor, params }) => revokeKey(actor, params.id),
  ),
];
