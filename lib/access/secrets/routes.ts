import { pageOf, PageQuery } from "@/lib/platform/schema";
import { route } from "../route";
import { deleteSecret, listSecrets, setSecret } from "./manage";
import { ByName, Secret, SecretValue } from "./schema";

const tag = "Secrets";

export const secretRoutes = [
  route(
    {
      method: "get",
      path: "/secrets",
      tag,
      summary: "List the names of secrets",
      query: PageQuery,
      reply: pageOf(Secret),
    },
    ({ actor, query }) => listSecrets(actor, query),
  ),
  route(
    {
      method: "put",
      path: "/secrets/{name}",
      tag,
      summary: "Set a secret",
      description:
        "An agent's files read it as `env:NAME`. A provider's key, such as ANTHROPIC_API_KEY, connects that provider.",
      params: ByName,
      body: SecretValue,
      reply: Secret,
    },
    ({ actor, params, body }) => setSecret(actor, params.name, body.value),
  ),
  route(
    { method: "delete", path: "/secrets/{name}", tag, summary: "Delete a secret", params: ByName },
    ({ actor, params }) => deleteSecret(actor, params.name),
  ),
];
