import { useMutation } from "@tanstack/react-query";
import { Play } from "lucide-react";
import { useState, type ReactNode } from "react";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { TemplatePreview } from "@/components/settings/email/template-preview";
import { useCan } from "@/components/shell/session";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Disclosure } from "@/components/ui/disclosure";
import { formatCount } from "@/components/ui/format";
import { REQUEST_TOOL } from "@/lib/agents/connections/tool-names";
import type { Values } from "../form/shape";
import { withMember } from "../form/values";
import type { Tool } from "../kinds";
import { SubjectFields, type Subject } from "../subject-fields";
import { ArgumentsCard } from "./arguments-card";
import { ReportCard } from "./report-card";
import { RequestArguments } from "./request-arguments";

interface TesterProps {
  target: { agentId: string; version: number; isLatest: boolean; tool: Tool };
  subject: Subject;
  onSubject: (subject: Subject) => void;
}

/** One call of one tool, with no model and no conversation. */
export function Tester({ target: { agentId, version, isLatest, tool }, subject, onSubject }: TesterProps): ReactNode {
  const canTest = useCan("tool.test") && tool.kind !== "client";
  const [isDryRun, setDryRun] = useState(true);
  const test = useMutation({
    mutationFn: (body: Schemas["ToolTest"]) =>
      dataOf(api.POST("/agents/{id}/tools/{tool}/test", { params: { path: { id: agentId, tool: tool.name } }, body })),
  });

  function run(values: Values): void {
    if (canTest && !test.isPending)
      test.mutate({ ...subject, arguments: values, dry_run: isDryRun, approved: false, version });
  }

  const footer = canTest && (
    <>
      <Disclosure summary={<SubjectSummary subject={subject} />} className="border-t px-2 py-1">
        <SubjectFields subject={subject} onChange={onSubject} />
      </Disclosure>
      <div className="flex flex-wrap items-center gap-3 border-t bg-sunken px-4 py-2.5">
        <div className="min-w-40 flex-1">
          <Checkbox label="Dry run" checked={isDryRun} onChange={({ target }) => setDryRun(target.checked)} />
          <p className="ml-5.5 text-xs text-muted">
            {isDryRun ? "Reads are real. Writes are held back." : "Whatever it writes is really written."}
          </p>
        </div>
        <Button type="submit" variant={isDryRun ? "primary" : "danger"} icon={Play} busy={test.isPending}>
          {isDryRun ? "Run" : "Run for real"}
        </Button>
      </div>
    </>
  );

  return (
    <div className="grid items-start gap-5 *:min-w-0 @3xl:grid-cols-2">
      {isLatest && tool.kind === "connection" && tool.name === REQUEST_TOOL ? (
        <RequestArguments agentId={agentId} onSubmit={run} footer={footer} />
      ) : (
        <ArgumentsCard schema={tool.parameters} onSubmit={run} footer={footer} />
      )}
      {canTest ? (
        <div className="space-y-5 @3xl:sticky @3xl:top-0">
          <ReportCard test={test} toolName={tool.name} />
          {tool.kind === "template" && test.data && test.data.status !== "error" && (
            <TemplatePreview agentId={agentId} name={tool.name} request={renderRequestOf(test.variables)} />
          )}
        </div>
      ) : (
        <Banner>
          {tool.kind === "client"
            ? "Your app runs this tool. In the playground you can answer in its place."
            : "Admins and owners can test a tool here, since a test uses the workspace's secrets."}
        </Banner>
      )}
    </div>
  );
}

function renderRequestOf({
  arguments: values = {},
  scope_id,
  context,
  version,
}: Schemas["ToolTest"]): Schemas["RenderRequest"] {
  // A recipient is an argument of the tool, and no variable of its template.
  return { variables: withMember(values, "to", undefined), scope_id, context, version };
}

function SubjectSummary({ subject: { scope_id, context = {} } }: { subject: Subject }): ReactNode {
  const count = Object.keys(context).length;
  const facts = [scope_id, count > 0 && formatCount(count, "value")].filter(Boolean);
  return (
    <>
      <span className="text-xs font-medium whitespace-nowrap">Scope and context</span>
      <span className="ml-auto truncate text-xs text-faint">{facts.join(" · ") || "None"}</span>
    </>
  );
}
