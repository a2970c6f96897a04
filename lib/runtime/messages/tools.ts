import { schemaOfInputs } from "@/lib/agents/files/inputs";
import { strayParts, templatesOf, type Template } from "@/lib/agents/messages/parse";
import { requireEmailAccount } from "../email/account";
import { sendEmail, type Email } from "../email/smtp";
import type { Tool, ToolSetting, ToolSource } from "../tools/tool";
import { chosenRecipients, fixedRecipients, recipientsInput } from "./recipients";
import { render } from "./render";

const NO_TOOL =
  'has no front matter, so it is no tool, and no template uses it. Start it with the lines "---", ' +
  '"description: What it is for", "variables: { name: string }" and "---". For an email, add "subject" and "to".';

export const templateTools: ToolSource = ({ agent }) => ({
  tools: templatesOf(agent.templates).map((template) => (template.subject ? sendingTool : renderingTool)(template)),
  unavailable: strayParts(agent.templates).map(({ path }) => ({ source: path, message: `${path} ${NO_TOOL}` })),
});

function renderingTool(template: Template): Tool {
  const { toolName: name, description, variables, confirm = "allow" } = template;
  return {
    name,
    kind: "template",
    description,
    parameters: schemaOfInputs(variables),
    writes: false,
    plan: () => ({ writes: false, tier: confirm, summary: `Render ${template.name}` }),
    async run(input, context) {
      const { html, text } = await render(template, input, context);
      return html ?? text;
    },
  };
}

function sendingTool(template: Template): Tool {
  const { toolName: name, description, variables, confirm = "confirm" } = template;
  return {
    name,
    kind: "template",
    description,
    parameters: schemaOfInputs({ ...recipientsInput(template), ...variables }),
    writes: true,
    async plan(input, setting) {
      const { to, subject, text } = await emailOf(template, input, setting);
      return {
        writes: true,
        tier: confirm,
        summary: `Email “${subject}” to ${to.join(", ")}`,
        details: { to, subject, text },
      };
    },
    async run(input, context) {
      const account = await requireEmailAccount(context);
      context.conceal(account.password);
      const email = await emailOf(template, input, context);
      return { ...(await sendEmail(account, email, context.signal)), subject: email.subject };
    },
  };
}

async function emailOf(template: Template, input: Record<string, unknown>, setting: ToolSetting): Promise<Email> {
  const { to: chosen, ...variables } = input;
  const { to, subject, html, text } = await render(template, setting.redact(variables), setting);
  const recipients = to.length > 0 ? fixedRecipients(template, to) : chosenRecipients(template, chosen as string[]);
  return {
    to: [...new Set(recipients)],
    subject: subject ?? "",
    text,
    html: html ?? undefined,
    replyTo: template.replyTo,
  };
}
