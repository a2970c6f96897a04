import { useQuery } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { Card } from "@/components/ui/card";
import { Fact, Facts } from "@/components/ui/facts";
import { Segmented } from "@/components/ui/segmented";
import { Loaded } from "@/components/ui/states";

/** So that a template loads nothing from anywhere, and looks as in a mail program, whatever our theme. */
const FRAME_HEAD =
  `<!doctype html><meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">` +
  "<style>html { background: #fff; color: #111; font: 14px/1.5 sans-serif } body { margin: 16px }</style>";

const VIEWS = [
  { value: "html", label: "HTML" },
  { value: "text", label: "Text" },
] as const;

interface TemplatePreviewProps {
  agentId: string;
  /** The template's, or its tool's. */
  name: string;
  request: Schemas["RenderRequest"];
}

export function TemplatePreview({ agentId, name, request }: TemplatePreviewProps): ReactNode {
  const [view, setView] = useState<"html" | "text">("html");
  const params = { path: { id: agentId, name } };
  const query = useQuery({
    queryKey: ["template-preview", agentId, name, request],
    queryFn: () => dataOf(api.POST("/agents/{id}/templates/{name}/render", { params, body: request })),
  });
  const views = query.data?.html && <Segmented label="Show as" options={VIEWS} value={view} onChange={setView} />;

  return (
    <Card flush title="Preview" actions={views}>
      <Loaded query={query}>
        {({ to, subject, html, text }) => (
          <>
            {subject !== null && (
              <Facts className="border-b px-4 py-3">
                {to.some(Boolean) && <Fact label="To">{to.join(", ")}</Fact>}
                <Fact label="Subject">{subject}</Fact>
              </Facts>
            )}
            {html && view === "html" ? (
              <iframe title="The message" sandbox="" srcDoc={FRAME_HEAD + html} className="block h-72 w-full" />
            ) : (
              <p className="p-4 wrap-anywhere whitespace-pre-wrap">{text}</p>
            )}
          </>
        )}
      </Loaded>
    </Card>
  );
}
