import { z } from "zod";
import { Confirm } from "../connections/access-schema";
import { settingsOf } from "../files/guessed-fields";
import { Inputs } from "../files/inputs";

export const MOST_RECIPIENTS = 20;

/** YAML reads an unquoted `{{ name }}` as an object. */
const Jinja = z
  .string({ error: ({ input }) => (input === undefined ? undefined : "must be a text. Put it in quotes") })
  .trim()
  .min(1)
  .max(1000);

const RecipientRule = z
  .string()
  .toLowerCase()
  .regex(/^(\*|(\*|[^\s@*]+)@[^\s@*]+)$/, 'must be an address, a domain such as "*@example.com", or "*" for anyone');

function oneOrMore<Item extends z.ZodType>(item: Item) {
  return z.preprocess((given) => (Array.isArray(given) ? given : [given]), z.array(item).max(MOST_RECIPIENTS));
}

const RECIPIENT_WAYS = 'Write to: "{{ context.email }}", or allowedRecipients: "*@example.com" to let the model choose';

const GUESSES: [RegExp, string][] = [
  [/^(parameters|params|vars|args|arguments|inputs?|(variable|input)?schema)$/, 'Write "variables"'],
  [/^title$/, 'Write "subject"'],
  [/^recipients?$/, 'Write "to" for fixed addresses, or "allowedRecipients" to let the model choose'],
  [/^(from|sender)/, "Remove it: the sender is set in Settings → Email"],
  [/^b?cc$/, 'List the address under "to", where all recipients see it'],
  [/^(name|id)$/, "Remove it: the tool is named after the file"],
  [/^(body|html|text|content)$/, "Write the text below the closing ---"],
];

/** The front matter of a file in `templates/`. */
export const TemplateSettings = settingsOf(
  {
    description: z.string().trim().min(1).max(2000),
    variables: Inputs.default({}),
    subject: Jinja.optional(),
    to: oneOrMore(Jinja).default([]),
    allowedRecipients: oneOrMore(RecipientRule).default([]),
    replyTo: z.email("must be an email address").optional(),
    confirm: Confirm.optional(),
  },
  GUESSES,
).superRefine(({ subject, to, allowedRecipients, variables }, context) => {
  const fault = (path: string[], message: string) => context.addIssue({ code: "custom", path, message });
  const hasRecipients = to.length + allowedRecipients.length > 0;
  if (!subject && hasRecipients) fault(["subject"], "is required for an email");
  if (subject && !hasRecipients) fault(["to"], `is required for an email. ${RECIPIENT_WAYS}`);
  if (to.length > 0 && allowedRecipients.length > 0) {
    fault(["allowedRecipients"], 'lets the model choose, while "to" fixes the recipients. Keep one of the two');
  }
  if (subject && "to" in variables) fault(["variables", "to"], "is the name for an email's recipients. Rename it");
});
export type TemplateSettings = z.output<typeof TemplateSettings>;
