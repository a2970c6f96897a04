import { describe, expect, test } from "vitest";
import { checkAgent } from "@/lib/agents/files/definition";
import { parseTemplate } from "@/lib/agents/messages/parse";
import { TEMPLATE_STARTER } from "@/lib/agents/messages/starter";
import { renderMessage } from "./render-message";

const HEAD = "---\ndescription: A note.\n---\n";
const variables = {
  name: "Ada <b>",
  total: "1234.50",
  order: { id: 7, note: "" },
  items: [
    { name: "tea", price: 2.5, sold: true },
    { name: "jam", price: "4.25", sold: false },
  ],
};

function render(body, path = "templates/note.txt", others = {}) {
  const files = Object.entries({ [path]: HEAD + body, ...others }).map(([name, text]) => parseTemplate(name, text));
  const facts = { scope_id: "u1", context: { plan: "gold" } };
  return renderMessage({ template: files[0].template, files, variables, facts, timeZone: "Europe/Paris" }).body;
}

test.each([
  ["{% if order.id > 9 %}a{% elif order.id is odd %}b{% else %}c{% endif %}", "b"],
  ["{% for item in items %}{{ loop.index }}.{{ item.name }}{{ ', ' if not loop.last }}{% endfor %}", "1.tea, 2.jam"],
  ["{% for item in [] %}x{% else %}none{% endfor %}", "none"],
  ["{% for key, value in {'a': 1}.items() %}{{ key }}={{ value }}{% endfor %}", "a=1"],
  ["{{ missing }}|{{ missing | default('n/a') }}|{{ order.note | default('none', true) }}", "|n/a|none"],
  ["a {#- gone -#} b\n  {%- if true -%}\n c{% endif %}{% raw %} {{ x }}{% endraw %}", "abc {{ x }}"],
  ["{{ items | selectattr('sold') | map(attribute='name') | join(', ') | upper }}", "TEA"],
  ["{% set n = items | length %}{{ n ~ ' item' ~ ('s' if n != 1) }} {{ name.lower() }}", "2 items ada <b>"],
  ["{% macro row(item, sign='*') %}{{ sign }}{{ item.name }}{% endmacro %}{{ row(items[0]) }}", "*tea"],
  ["{{ '%.2f, %05d, %s, %,.0f%%' | format(2.5, -42, 'x', 1234567) }}", "2.50, -0042, x, 1,234,567%"],
  ["{{ 'foo bar baz qux' | truncate(9) }} {{ 'foo bar baz qux' | truncate(9, true, end='!') }}", "foo... foo bar !"],
  ["{{ items | sum(attribute='price') }} {{ [1, 2] | sum }}", "6.75 3"],
  ["{{ total | money }} {{ total | money('EUR', 'de-DE') }}", "$1,234.50 1.234,50\u00a0€"],
  ["{{ '2026-03-01' | date('%A, %-d %B %Y') }}", "Sunday, 1 March 2026"],
  [
    "{{ '2026-07-01T22:05:00Z' | date('%d.%m. %H:%M') }} {{ '2026-07-01 22:05' | date('%-I:%M %p') }}",
    "02.07. 00:05 10:05 PM",
  ],
  ["{{ scope_id }} {{ context.plan }}", "u1 gold"],
])("%s", (template, expected) => {
  expect(render(template)).toBe(expected);
});

test("an HTML template escapes its values, in its layout and its parts too", () => {
  const others = {
    "templates/layout.html": "<main>{% block body %}{% endblock %}{% include 'parts/foot.html' %}</main>",
    "templates/parts/foot.html": "<i>{{ name }}</i>",
  };
  const body = "{% extends 'layout.html' %}{% block body %}{{ name }}{{ '<hr>' | safe }}{% endblock %}";
  expect(render(body, "templates/note.html.j2", others)).toBe("<main>Ada &lt;b&gt;<hr><i>Ada &lt;b&gt;</i></main>");
});

describe("a template reaches nothing outside", () => {
  test("no JavaScript object", () => {
    expect(render("{{ name.constructor }}{{ items.__proto__ }}{{ range.constructor }}{{ process }}")).toBe("");
    expect(() => render("{{ range.constructor('return 1')() }}")).toThrow("templates/note.txt, line 4:");
  });

  test.each(["package.json", "../prompt.md"])("no file but the agent's templates: %s", (name) => {
    expect(() => render(`\n{% include '${name}' %}`)).toThrow(/line 5: template not found.*inside templates\//);
  });
});

test.each([
  ["{% for a in range(9999) %}{% for b in range(9999) %}{% endfor %}{% endfor %}", /too many steps|too long/],
  ["{% set ns = namespace(s='x') %}{% for a in range(40) %}{% set ns.s = ns.s ~ ns.s %}{% endfor %}", /more memory/],
  ["{% macro f() %}{{ f() }}{% endmacro %}{{ f() }}", /recursion limit|more memory/],
  ["{{ name * 100000 }}", /over 500000 characters/],
  ["{{ name | money }}", /the filter money failed: it needs a number, and got "Ada <b>"/],
  ["{{ '01/02/2026' | date }}", /"01\/02\/2026" is not a date/],
  ["{{ '2026-02-30' | date }}", /"2026-02-30" is not a date/],
  ["\n{{ missing.field }}", /line 5: undefined value/],
  ["{{ '{:.2f}'.format(1) }}", /Use the filter/],
])("%s is stopped with its cause, and the next template renders", (template, message) => {
  expect(() => render(template)).toThrow(message);
  expect(render("{{ order.id }}")).toBe("7");
});

describe("on saving", () => {
  const problemsIn = (text) =>
    checkAgent(
      new Map([
        ["switchboard.json", '{"name": "A"}'],
        ["templates/a.html", text],
      ]),
    );
  const email = (settings) => `---\ndescription: A.\n${settings}\n---\nHello`;

  test("the starter, and a layout with no front matter, are sound", () => {
    expect([...problemsIn(TEMPLATE_STARTER), ...problemsIn("{% block a %}{% endblock %}")]).toEqual([]);
  });

  test.each([
    "{% set a = 1 %}{{ a }}{% for k, v in context.items() %}{{ k }}{{ loop.index }}{% endfor %}{{ today }}",
    "{% macro row(item, sign='%') %}{{ sign }}{{ item.name }}{% endmacro %}{{ row(1) }}{% with c = 1 %}{{ c }}{% endwith %}",
    "{# {{ gone }} #}{% raw %}{{ shown }}{% endraw %}{{ maybe | default('x') }}{{ none }}{% for n in range(2) %}{% endfor %}",
    "<style>p {margin}</style>{{ 'text' }}{{ 1 }}",
  ])("every name in %s is known", (body) => {
    expect(problemsIn(HEAD + body)).toEqual([]);
  });

  test.each([
    [`${HEAD}Hello\n{% for x in %}`, 5, "syntax error"],
    [email('to: a@example.com\nsubject: "{{ oops"'), 4, "syntax error"],
    [email("subject: {{ topic }}\nto: a@example.com"), 3, "subject: must be a text. Put it in quotes"],
    [`${HEAD}{{#each items}}{{/each}}`, 4, "This is Jinja"],
    [`${HEAD}{{ name | default: "you" }}`, 4, "This is Jinja"],
    [
      `${HEAD}Hello\n{{ name | upper }}`,
      5,
      'name is not under variables, and would be empty. Add it, as in "variables: { name',
    ],
    [`${HEAD}{% for item in items %}{{ item }}{% endfor %}`, 4, "items is not under variables"],
    [email('to: a@example.com\nsubject: "On {{ topic }}"'), 4, "subject: topic is not under variables"],
    [`${email("variables: { name: string }")} {name}`, 5, "{name} is plain text. Write {{ name }}"],
    [
      email('subject: Hi\nto: "{{ email }}"\nvariables: { email: string }'),
      4,
      "to: can read only context and scope_id, not email",
    ],
    [email("parameters: { name: string }"), 3, 'Write "variables"'],
    [email("from: a@example.com"), 3, "the sender is set in Settings → Email"],
    [email("subject: Hi"), 2, "to: is required for an email"],
    [email("to: a@example.com"), 2, "subject: is required for an email"],
    [email("subject: Hi\nallowedRecipients: example.com"), 4, 'a domain such as "*@example.com"'],
    [email("subject: Hi\nto: a@example.com\nbcc: b@example.com"), 5, 'has no field "bcc"'],
  ])("%j is refused on line %i", (text, line, message) => {
    expect(problemsIn(text)).toEqual([{ file: "templates/a.html", line, message: expect.stringContaining(message) }]);
  });
});
