import type { ReactNode } from "react";
import { API_ROOT } from "@/components/api/client";
import { CodeBlock } from "@/components/ui/code-block";
import { Article, Section } from "./article";
import type { ApiDocument } from "./document";
import { SchemaView } from "./schema-view";

const named = (name: string): { $ref: string } => ({ $ref: `#/components/schemas/${name}` });

export function Overview({ document }: { document: ApiDocument }): ReactNode {
  return (
    <Article title={document.info.title} description={document.info.description}>
      <CodeBlock title="Base address" code={location.origin + API_ROOT} />
      <Section title="Errors" note="any status from 400">
        <SchemaView schema={document.components.schemas.Error?.properties?.error ?? {}} document={document} />
      </Section>
    </Article>
  );
}

export function SocketFrames({ document }: { document: ApiDocument }): ReactNode {
  const address = `${location.origin.replace(/^http/, "ws")}${API_ROOT}/chat/<service>/ws`;
  return (
    <Article title="WebSocket frames" description="The same turns as over HTTP, with one JSON object in each frame.">
      <CodeBlock title="Address" code={address} />
      <Section title="You send">
        <SchemaView schema={named("ClientFrame")} document={document} />
      </Section>
      <Section title="You receive">
        <SchemaView schema={named("ServerFrame")} document={document} />
      </Section>
    </Article>
  );
}
