import { useState, type ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { SecretDialog } from "@/components/settings/secrets/secret-dialog";
import { useCan } from "@/components/shell/session";
import { Badge, type Tone } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Code } from "@/components/ui/code-block";

const STATUSES: Record<Schemas["SecretNeed"]["status"], { label: string; tone: Tone }> = {
  set: { label: "Set", tone: "success" },
  server: { label: "Set on the server", tone: "success" },
  missing: { label: "Missing", tone: "danger" },
};

export function SecretsCard({ secrets }: { secrets: Schemas["SecretNeed"][] }): ReactNode {
  const canSet = useCan("secret.manage");
  const [setting, setSetting] = useState<string>();
  const needsAdmin = !canSet && secrets.some(({ status }) => status === "missing");

  return (
    <Card flush title="Secrets" description={needsAdmin && "An admin can set those that are missing."}>
      {secrets.length === 0 ? (
        <p className="p-4 text-muted">
          It needs none. A JSON file names one as <Code>env:NAME</Code>, and it then shows here.
        </p>
      ) : (
        <ul className="divide-y">
          {secrets.map(({ name, status, needed_by }) => (
            <li key={name} aria-label={name} className="flex items-center gap-3 px-4 py-2.5">
              <div className="min-w-0 flex-1">
                <p className="truncate font-mono text-xs leading-5 font-medium">{name}</p>
                <p className="truncate text-xs text-faint">For {needed_by.join(", ")}</p>
              </div>
              <Badge dot tone={STATUSES[status].tone}>
                {STATUSES[status].label}
              </Badge>
              {canSet && (
                <Button size="sm" className="w-18" onClick={() => setSetting(name)}>
                  {status === "missing" ? "Add" : "Replace"}
                </Button>
              )}
            </li>
          ))}
        </ul>
      )}
      {setting && <SecretDialog name={setting} onClose={() => setSetting(undefined)} />}
    </Card>
  );
}
