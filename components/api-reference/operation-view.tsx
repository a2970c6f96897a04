import type { ReactNode } from "react";
import { API_ROOT } from "@/components/api/client";
import { Badge } from "@/components/ui/badge";
import { CodeBlock } from "@/components/ui/code-block";
import { Article, Section } from "./article";
import type { ApiDocument, Content, Operation, Parameter, Schema } from "./document";
import { MethodLabel } from "./method-label";
import { operationCurl, schemesOf } from "./operation-curl";
import { SchemaView } from "./schema-view";

const PLACES = { path: "Path", query: "Query", header: "Headers" };
const CREDENTIALS: Record<string, string> = {
  apiKey: "API key",
  adminToken: "Admin token",
  session: "Console session",
};

export function OperationView({ operation, document }: { operation: Operation; document: ApiDocument }): ReactNode {
  const curl = operationCurl(operation, document, location.origin);
  const successes = Object.entries(operation.responses).filter(([status]) => status !== "default");
  const credential = schemesOf(operation).find((scheme) => scheme in CREDENTIALS);

  const lead = (
    <p className="flex flex-wrap items-center gap-2">
      <MethodLabel method={operation.method} />
      <code className="wrap-anywhere">{API_ROOT + operation.path}</code>
      <Badge>{credential ? CREDENTIALS[credential] : "No key needed"}</Badge>
    </p>
  );

  return (
    <Article title={operation.summary ?? operation.id} lead={lead} description={operation.description}>
      {curl && <CodeBlock title="curl" code={curl} />}
      {Object.entries(PLACES).map(([place, title]) => {
        const parameters = operation.parameters?.filter((parameter) => parameter.in === place) ?? [];
        if (parameters.length === 0) return null;
        return (
          <Section key={place} title={title}>
            <SchemaView schema={asObject(parameters)} document={document} />
          </Section>
        );
      })}
      <Bodies title="Body" content={operation.requestBody?.content ?? {}} document={document} />
      {successes.map(([status, { content }]) =>
        content ? (
          <Bodies key={status} title={`Response ${status}`} content={content} document={document} />
        ) : (
          <Section key={status} title={`Response ${status}`}>
            <p className="text-muted">It has no body.</p>
          </Section>
        ),
      )}
    </Article>
  );
}

function Bodies({ title, content, document }: { title: string; content: Content; document: ApiDocument }): ReactNode {
  return Object.entries(content).map(([mediaType, { schema = {} }]) => (
    <Section key={mediaType} title={title} note={mediaType}>
      <SchemaView schema={schema} document={document} />
    </Section>
  ));
}

function asObject(parameters: Parameter[]): Schema {
  return {
    properties: Object.fromEntries(
      parameters.map(({ name, schema, description }) => [name, { description, ...schema }]),
    ),
    required: parameters.filter(({ required }) => required).map(({ name }) => name),
  };
}
