import { Activity } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useCan } from "@/components/shell/session";
import { SubjectFields, type Subject } from "@/components/tools/subject-fields";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Form } from "@/components/ui/form";
import { needsScope, needsSubject, useIsProbing, useProbing } from "./probing";
import type { Connection } from "./queries";

interface ProbeButtonProps {
  connection: Connection;
  variant?: "ghost" | "secondary";
}

/** It first asks for whom, where the connection cannot be reached without knowing. */
export function ProbeButton({ connection, variant = "secondary" }: ProbeButtonProps): ReactNode {
  const { probeEach } = useProbing();
  const isProbing = useIsProbing([connection]);
  const [isAsking, setAsking] = useState(false);
  if (!useCan("connection.probe")) return null;

  return (
    <>
      <Button
        size="sm"
        variant={variant}
        icon={Activity}
        busy={isProbing}
        onClick={() => (needsSubject(connection) ? setAsking(true) : probeEach([connection]))}
      >
        Probe
      </Button>
      {isAsking && <ProbeDialog connection={connection} onClose={() => setAsking(false)} />}
    </>
  );
}

interface ProbeDialogProps {
  connection: Connection;
  onClose: () => void;
}

function ProbeDialog({ connection, onClose }: ProbeDialogProps): ReactNode {
  const { probe } = useProbing();
  const mayUseScope = useCan("tool.test");
  const [subject, setSubject] = useState<Subject>({
    context: Object.fromEntries(connection.required_context.map((key) => [key, ""])),
  });

  return (
    <Dialog
      title={`Probe ${connection.name}`}
      description="Its requests depend on whom they are made for."
      onClose={onClose}
    >
      <Form submitLabel="Probe" align="end" onSubmit={() => probe(connection, subject).then(onClose)}>
        {needsScope(connection) && !mayUseScope && (
          <Banner tone="warning">It takes a scope&apos;s secret, which only admins and owners can probe with.</Banner>
        )}
        <SubjectFields subject={subject} hasScope={mayUseScope && needsScope(connection)} onChange={setSubject} />
      </Form>
    </Dialog>
  );
}
