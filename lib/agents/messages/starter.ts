/** What a new `.html` file in `templates/` starts as. */
export const TEMPLATE_STARTER = `---
description: Email the customer a summary of what was agreed.
subject: "Your summary: {{ topic }}"
to: "{{ context.email }}" # From the conversation's context, so the model cannot change it
variables:
  topic: string
  points: { type: array, items: { type: string }, description: One sentence for each point. }
---
<p>Hello {{ context.name | default("there") }},</p>
<p>Here is what we agreed about {{ topic }}:</p>
<ul>
  {% for point in points %}
  <li>{{ point }}</li>
  {% endfor %}
</ul>
`;
