import { route } from "@/lib/access/route";
import { ById, PageQuery } from "@/lib/platform/schema";
import { ByConnection } from "../overview/schema";
import { grantDelegation, listDelegations, revokeDelegation } from "./manage";
import { Delegation, Delegations, NewDelegation } from "./schema";

const tag = "Connections";
const path = "/agents/{id}/connections/{name}/delegations";

export const delegationRoutes = [
  route(
    {
      method: "get",
      path,
      tag,
      summary: "List a connection's delegations",
      params: ByConnection,
      query: PageQuery,
      reply: Delegations,
    },
    ({ actor, params, query }) => listDelegations(actor, params.id, params.name, query),
  ),
  route(
    {
      method: "post",
      path,
      tag,
      summary: "Lend one scope's rows to another",
      description: "Until it expires or is revoked, row scoping lets the second scope reach the rows of the first.",
      params: ByConnection,
      body: NewDelegation,
      status: 201,
      reply: Delegation,
    },
    ({ actor, params, body }) => grantDelegation(actor, params.id, params.name, body),
  ),
  route(
    { method: "delete", path: "/delegations/{id}", tag, summary: "Revoke a delegation", params: ById },
    ({ actor, params }) => revokeDelegation(actor, params.id),
  ),
];
