import { pageOf, PageQuery } from "@/lib/platform/schema";
import { route } from "../route";
import { deleteSecret, listSecrets, setSecret } from "./manage";
import { ByName, InScope, ScopeQuery, Secret, SecretScope, SecretValue } from "./schema";
import { listSecretScopes } from "./scopes";

const tag = "Secrets";

export const secretRoutes = [
  route(
    {
      method: "get",
      path: "/secrets",
      tag,
      summary: "List the names of secrets",
      description: "Those of the workspace, or with `scope_id` those of one scope.",
      query: PageQuery.extend(InScope.shape),
      reply: pageOf(Secret),
    },
    ({ actor, query }) => listSecrets(actor, query, query.scope_id),
  ),
  route(
    {
      method: "get",
      path: "/secret-scopes",
      tag,
      summary: "List the scopes that have secrets",
      description: "Each with the names of its secrets. For admins and owners.",
      query: ScopeQuery,
      reply: pageOf(SecretScope),
    },
    ({ actor, query }) => listSecretScopes(actor, query),
  ),
  route(
    {
      method: "put",
      path: "/secrets/{name}",
      tag,
      summary: "Set a secret",
      description:
        "An agent's files read it as `env:NAME`. A provider's key, such as ANTHROPIC_API_KEY, connects that provider. " +
        "One with a `scope_id` is stored apart, and is read as `scope:NAME` in that scope's conversations only.",
      params: ByName,
      query: InScope,
      body: SecretValue,
      reply: Secret,
    },
    ({ actor, params, query, body }) => setSecret(actor, params.name, body.value, body.scope_id ?? query.scope_id),
  ),
  route(
    { method: "delete", path: "/secrets/{name}", tag, summary: "Delete a secret", params: ByName, query: InScope },
    ({ actor, params, query }) => deleteSecret(actor, params.name, query.scope_id),
  ),
];
