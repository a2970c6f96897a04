import { authorize, type Actor } from "@/lib/access/actor";
import { schemaOfInputs, withDefaults } from "@/lib/agents/files/inputs";
import { isHtml, templatesOf, type Template } from "@/lib/agents/messages/parse";
import { findVersion } from "@/lib/agents/versions/find";
import { definitionOf } from "@/lib/agents/versions/store";
import { startOf } from "@/lib/platform/clean";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { notFound, Refusal } from "@/lib/platform/errors";
import { fairThread } from "@/lib/platform/fair-thread";
import { schemaErrors } from "@/lib/platform/json-schema";
import { localTime } from "../tools/clock";
import type { ToolSetting } from "../tools/tool";
import { readHtml } from "../web/html";
import type { RenderedParts, RenderJob } from "./render-message";
import type { RenderedMessage, RenderRequest } from "./schema";

const LONGEST_SUBJECT = 250;

const renderAside = fairThread<RenderJob, RenderedParts>("template");

export async function render(
  template: Template,
  variables: Record<string, unknown>,
  setting: Pick<ToolSetting, "workspaceId" | "agent" | "scopeId" | "context">,
): Promise<RenderedMessage> {
  const { agent, scopeId, context } = setting;
  const timeZone = agent.manifest.timezone;
  const job = {
    template,
    files: agent.templates,
    variables: withDefaults(template.variables, variables),
    facts: { scope_id: scopeId ?? "", context, today: localTime(new Date(), timeZone).date },
    timeZone,
  };
  const { to, subject, body } = await renderAside(job, setting);
  const html = isHtml(template.path) ? body : null;
  return {
    to,
    // A header is one line.
    subject: subject && startOf(subject.replace(/[\s\p{Cc}]+/gu, " ").trim(), LONGEST_SUBJECT),
    html,
    text: html ? (await readHtml({ html, as: "text" }, setting)).content : body,
  };
}

/** Renders a template as its tool would, and sends nothing. */
export async function previewTemplate(
  actor: Actor,
  agentId: string,
  name: string,
  { variables, context, scope_id: scopeId, version }: RenderRequest,
): Promise<RenderedMessage> {
  authorize(actor, "agent.write");
  const { id } = await inWorkspace(actor, (db) => findVersion(db, actor, agentId, version));
  const agent = await definitionOf(actor, id);
  const templates = templatesOf(agent.templates);
  const template =
    templates.find(({ toolName }) => toolName === name) ?? templates.find((other) => other.name === name);
  if (!template) throw notFound("template", name);

  const errors = schemaErrors(schemaOfInputs(template.variables), variables);
  if (errors.length > 0) throw new Refusal("invalid", "invalid_request", `variables: ${errors.join(" ")}`);
  return render(template, variables, { workspaceId: actor.workspaceId, agent, context, scopeId: scopeId ?? null });
}
