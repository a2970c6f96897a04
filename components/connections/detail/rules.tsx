import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/badge";
import { Code } from "@/components/ui/code-block";
import type { ConnectionDetail } from "../queries";
import { ConnectionSecrets } from "./standing";

type FieldRule = ConnectionDetail["field_rules"][number];

const POLICIES: Record<FieldRule["policy"], { label: string; tone: Tone; effect: string }> = {
  never_retrieve: { label: "Never retrieved", tone: "danger", effect: "Removed before the model reads a reply." },
  retrieve_but_redact: { label: "Redacted", tone: "warning", effect: "The model reads it, and the user does not." },
  role_gated: { label: "By role", tone: "info", effect: "Removed unless the user has one of these roles:" },
};

const PLACES = { header: "header", query: "query parameter", path: "path placeholder", body: "body field" };

interface Part {
  title: string;
  content: ReactNode;
}

/** What a connection needs and what it enforces, as far as it has any of each. The page and the preview frame them. */
export function ruleParts({ secrets, field_rules, row_rules, injections }: ConnectionDetail): Part[] {
  const parts = [
    { title: "Secrets", items: secrets, content: <ConnectionSecrets secrets={secrets} /> },
    { title: "Restricted fields", items: field_rules, content: <FieldRules rules={field_rules} /> },
    { title: "Row scoping", items: row_rules, content: <RowRules rules={row_rules} /> },
    { title: "Injected from the context", items: injections, content: <Injections injections={injections} /> },
  ];
  return parts.filter(({ items }) => items.length > 0);
}

function FieldRules({ rules }: { rules: FieldRule[] }): ReactNode {
  return (
    <ul className="space-y-3">
      {rules.map(({ entity, field, policy, reason, allowed_roles, alternative }, index) => (
        <li key={index} className="space-y-0.5 wrap-anywhere">
          <p className="flex items-start justify-between gap-3">
            <code className="text-xs leading-5 font-medium">
              {entity}.{field}
            </code>
            <Badge tone={POLICIES[policy].tone}>{POLICIES[policy].label}</Badge>
          </p>
          <p className="text-xs text-muted">
            {POLICIES[policy].effect} {policy === "role_gated" && `${allowed_roles.join(", ") || "none"}.`}
          </p>
          {reason && <p className="text-xs text-faint">{reason}</p>}
          {alternative && (
            <p className="text-xs text-muted">
              Instead: <Code>{alternative}</Code>
            </p>
          )}
        </li>
      ))}
    </ul>
  );
}

function RowRules({ rules }: { rules: ConnectionDetail["row_rules"] }): ReactNode {
  return (
    <ul className="space-y-2 wrap-anywhere text-muted">
      {rules.map(({ entity, field, context_key, label }, index) => (
        <li key={index}>
          Only rows where <Code>{`${entity}.${field}`}</Code> is the context&apos;s <Code>{context_key}</Code>
          {label && `: ${label}`}
        </li>
      ))}
    </ul>
  );
}

function Injections({ injections }: Pick<ConnectionDetail, "injections">): ReactNode {
  return (
    <ul className="space-y-2 wrap-anywhere text-muted">
      {injections.map(({ context_key, in: place, field, required }) => (
        <li key={context_key} className="flex items-start justify-between gap-3">
          <span>
            <Code>{context_key}</Code> as the {PLACES[place]} <Code>{field}</Code>
          </span>
          {required && <Badge>Required</Badge>}
        </li>
      ))}
    </ul>
  );
}
