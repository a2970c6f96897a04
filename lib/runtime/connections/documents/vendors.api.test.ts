import { readFileSync } from "node:fs";
import path from "node:path";
import { Validator } from "@cfworker/json-schema";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { endpointInputs } from "@/lib/models/language/endpoint-inputs";
import { surfaceSections } from "@/lib/models/language/surface";
import { startApi, type Received } from "@/testing/connection";
import { startProduct } from "@/testing/product";
import { sharedData } from "@/testing/shared-data";

const folder = sharedData("openapi");
const api = await startApi();
const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1", SWITCHBOARD_RATE_LIMIT: "0" });

const VENDORS = [
  { file: "petstore3.yaml", operations: 19, authorization: "Bearer opensesame" },
  { file: "twilio_voice_v1.json", operations: 32, authorization: `Basic ${btoa("opensesame:opensesame")}` },
];
const FORMATS = { date: "2026-03-01", "date-time": "2026-03-01T10:00:00Z", uri: "https://example.com/a?b=c" };

/** A value for every field that surface.md names, by nothing but what it says there. */
function sampleOf(schema, section: string, name = "") {
  if (schema.enum) return schema.enum.at(-1);
  if (schema.type === "array") return [1, 2].map(() => sampleOf(schema.items, section));
  if (schema.type === "object") {
    return Object.fromEntries(
      Object.entries(schema.properties ?? {}).map(([key, part]) => [key, sampleOf(part, section, key)]),
    );
  }
  const [, prefix] = new RegExp(`\`${name}\` .*matching \\^(\\w\\w)\\[`).exec(section) ?? [];
  const text = prefix ? prefix + "a".repeat(32) : (FORMATS[schema.format] ?? "é & x");
  return { integer: 5, number: 5, boolean: true }[schema.type] ?? text;
}

/** What is wrong with a request by the vendor's own document, read with none of our code. */
function faultsIn({ method, headers, body, ...request }: Received, key: string, document): string[] {
  const url = new URL(request.url, api.url);
  const [verb, template] = key.split(" ");
  const operation = document.paths[template][verb.toLowerCase()];
  const faultsOf = (schema, value) =>
    new Validator({ ...schema, components: document.components }, "7", false)
      .validate(value)
      .errors.map(({ error }) => error);
  const typed = (schema, texts: string[]) => {
    if (schema.type === "array") return texts;
    return ["integer", "number", "boolean"].includes(schema.type) ? JSON.parse(texts[0]) : texts[0];
  };
  const inPath = new RegExp(`^/base${template.replace(/\{(\w+)\}/g, "(?<$1>[^/]+)")}$`).exec(url.pathname);
  if (method !== verb || !inPath) return [`${method} ${url.pathname} is another operation`];

  const parameters = (operation.parameters ?? []).filter((parameter) => parameter.in !== "header");
  const faults = parameters.flatMap(({ name, in: place, schema }) => {
    const texts = place === "path" ? [decodeURIComponent(inPath.groups[name])] : url.searchParams.getAll(name);
    return texts.length > 0 ? faultsOf(schema, typed(schema, texts)) : `${name} is missing`;
  });
  if (!operation.requestBody) return body ? [...faults, "it takes no body"] : faults;

  const type = headers["content-type"];
  const schema = operation.requestBody.content[type]?.schema;
  if (!schema) return [...faults, `it does not take ${type}`];
  if (!type.includes("form")) return [...faults, ...faultsOf(schema, type.includes("json") ? JSON.parse(body) : body)];
  const form = new URLSearchParams(body);
  const fields = Object.entries(schema.properties).map(([name, part]) => [
    name,
    form.has(name) ? typed(part, form.getAll(name)) : null,
  ]);
  return [...faults, ...faultsOf(schema, Object.fromEntries(fields))];
}

test.skipIf(!folder).each(VENDORS)(
  "every operation of $file, called as surface.md describes it, fits the vendor's document (needs the shared data)",
  async ({ file, operations, authorization }) => {
    const content = readFileSync(path.join(folder, file), "utf8");
    const document = parse(content);
    const workspace = await product.workspace();
    const agent = `/agents/${(await workspace.service()).agentId}`;
    const { name, secrets } = await workspace.ok("POST", `${agent}/connections`, {
      content,
      base_url: `${api.url}/base`,
    });
    for (const secret of secrets) await workspace.ok("PUT", `/secrets/${secret}`, { value: "opensesame" });
    const sections = surfaceSections(
      (await workspace.ok("GET", `${agent}/files/connections/${name}/surface.md`)).content,
    );

    expect(sections).toHaveLength(operations);
    for (const { key, text } of sections) {
      const [method, endpoint] = key.split(" ");
      const inputs = endpointInputs(key, text);
      const params = { ...sampleOf(inputs.path, text), ...sampleOf(inputs.params, text) };
      const fields = text.includes("(data,") ? sampleOf(inputs.data, text) : undefined;
      const data = text.includes("Data: a text") ? "some bytes" : fields;
      const call = { arguments: { connection: name, method, endpoint, params, data }, dry_run: false, approved: true };

      const { status, result, approval } = await workspace.ok("POST", `${agent}/tools/request/test`, call);

      expect(status, `${key}: ${JSON.stringify(result)}`).toBe("ok");
      expect(approval !== null, key).toBe(method !== "GET");
      expect(api.received.at(-1).headers.authorization).toBe(authorization);
      expect(faultsIn(api.received.at(-1), key, document), key).toEqual([]);
    }
  },
);
