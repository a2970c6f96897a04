import { publicRoute } from "@/lib/platform/http/endpoint";
import { originOf } from "@/lib/platform/http/origin";
import { ById, pageOf, PageQuery } from "@/lib/platform/schema";
import { route } from "../route";
import { invite, listInvitations, withdrawInvitation } from "./invite";
import { acceptInvitation, previewInvitation } from "./join";
import { changeRole, listMembers, removeMember } from "./manage";
import * as schema from "./schema";

const tag = "Members";

export const memberRoutes = [
  route(
    { method: "get", path: "/members", tag, summary: "List members", query: PageQuery, reply: pageOf(schema.Member) },
    ({ actor, query }) => listMembers(actor, query),
  ),
  route(
    {
      method: "patch",
      path: "/members/{id}",
      tag,
      summary: "Change a member's role",
      params: ById,
      body: schema.MemberChange,
      reply: schema.Member,
    },
    ({ actor, params, body }) => changeRole(actor, params.id, body.role),
  ),
  route(
    { method: "delete", path: "/members/{id}", tag, summary: "Remove a member", params: ById },
    ({ actor, params }) => removeMember(actor, params.id),
  ),
  route(
    {
      method: "get",
      path: "/invitations",
      tag,
      summary: "List invitations",
      query: PageQuery,
      reply: pageOf(schema.Invitation),
    },
    ({ actor, query }) => listInvitations(actor, query),
  ),
  route(
    {
      method: "post",
      path: "/invitations",
      tag,
      summary: "Invite someone",
      body: schema.NewInvitation,
      status: 201,
      reply: schema.IssuedInvitation,
    },
    ({ actor, body, http }) => invite(actor, body, originOf(http.env.incoming)),
  ),
  route(
    { method: "delete", path: "/invitations/{id}", tag, summary: "Withdraw an invitation", params: ById },
    ({ actor, params }) => withdrawInvitation(actor, params.id),
  ),
  publicRoute(
    {
      method: "get",
      path: "/join",
      tag,
      summary: "Look at an invitation",
      query: schema.InvitationToken,
      reply: schema.InvitationPreview,
    },
    ({ query }) => previewInvitation(query.token),
  ),
  publicRoute(
    {
      method: "post",
      path: "/join",
      tag,
      summary: "Accept an invitation",
      body: schema.Acceptance,
      status: 201,
      reply: schema.Joined,
    },
    ({ body }) => acceptInvitation(body),
  ),
];
