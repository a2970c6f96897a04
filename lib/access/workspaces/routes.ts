import { adminRoute, route, userRoute } from "../route";
import { createOwnWorkspace, createTenant } from "./create";
import { getWorkspace, renameWorkspace } from "./manage";
import { Tenant, Workspace, WorkspaceName } from "./schema";

const tag = "Workspaces";

export const workspaceRoutes = [
  route({ method: "get", path: "/workspace", tag, summary: "Get this workspace", reply: Workspace }, ({ actor }) =>
    getWorkspace(actor),
  ),
  route(
    {
      method: "patch",
      path: "/workspace",
      tag,
      summary: "Rename this workspace",
      body: WorkspaceName,
      reply: Workspace,
    },
    ({ actor, body }) => renameWorkspace(actor, body.name),
  ),
  userRoute(
    {
      method: "post",
      path: "/workspaces",
      tag,
      summary: "Create a workspace of your own",
      body: WorkspaceName,
      status: 201,
      reply: Workspace,
    },
    ({ user, body }) => createOwnWorkspace(user, body.name),
  ),
  adminRoute(
    {
      method: "post",
      path: "/admin/tenants",
      tag,
      summary: "Create a workspace with a key",
      body: WorkspaceName,
      status: 201,
      reply: Tenant,
    },
    ({ body }) => createTenant(body.name),
  ),
];
