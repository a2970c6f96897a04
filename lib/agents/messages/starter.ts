/** What a new `.html` file in `templates/` starts as. */
export const TEMPLATE_STARTER = `---
description: Email the customer a summary of what was agreed.
subject: "Your summary: {{ topic }}"
to: "{{ context.email }}" # The model cannot change this
variables:
  topic: string
  points: { type: array, items: { type: string }, description: What was agreed }
---
<p>Hello {{ context.name | default("there") }},</p>
<p>Here is what we agreed about {{ topic }}:</p>
<ul>
  {% for point in points %}
  <li>{{ point }}</li>
  {% endfor %}
</ul>
`;
