"use client";

import { useQuery } from "@tanstack/react-query";
import { Mail, Send } from "lucide-react";
import { useState, type ReactNode } from "react";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { useCan } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CodeBlock } from "@/components/ui/code-block";
import { ConfirmButton } from "@/components/ui/confirm";
import { Fact, Facts } from "@/components/ui/facts";
import { RelativeTime } from "@/components/ui/relative-time";
import { EmptyState, Loaded } from "@/components/ui/states";
import { TEMPLATE_STARTER } from "@/lib/agents/messages/starter";
import { SECURITY, ServerDialog } from "./server-dialog";
import { TestDialog } from "./test-dialog";

export function EmailSettings(): ReactNode {
  const canManage = useCan("secret.manage");
  const [dialog, setDialog] = useState<"server" | "test">();
  const query = useQuery({
    queryKey: ["email"],
    queryFn: async () => (await dataOf(api.GET("/email/account"))).account,
  });
  const close = (): void => setDialog(undefined);

  const actions = query.data && canManage && (
    <>
      <ConfirmButton
        label="Disconnect"
        title="Disconnect the mail server?"
        consequence="Its password is deleted here, and no agent can send email until one is connected again."
        onConfirm={() => api.DELETE("/email/account").then(() => query.refetch())}
      />
      <Button size="sm" onClick={() => setDialog("server")}>
        Change
      </Button>
      <Button size="sm" icon={Send} onClick={() => setDialog("test")}>
        Test
      </Button>
    </>
  );
  const connect = canManage && (
    <Button variant="primary" onClick={() => setDialog("server")}>
      Connect a mail server
    </Button>
  );
  const empty = (
    <EmptyState icon={Mail} title="Let agents send email" action={connect}>
      Through your own SMTP server, and only the templates that you write.
      {!canManage && " An admin can connect one."}
    </EmptyState>
  );

  return (
    <>
      <Card flush title="Mail server" actions={actions}>
        <Loaded query={query}>{(account) => (account ? <AccountFacts account={account} /> : empty)}</Loaded>
        {dialog === "server" && <ServerDialog account={query.data ?? undefined} onClose={close} />}
        {dialog === "test" && <TestDialog onClose={close} />}
      </Card>
      <Card
        title="Use it"
        description="Save this in an agent as templates/summary.html, and it has the tool send_summary."
      >
        <CodeBlock code={TEMPLATE_STARTER.trim()} />
      </Card>
    </>
  );
}

function AccountFacts({ account }: { account: Schemas["EmailAccount"] }): ReactNode {
  const { host, port, security, username, from_name, from_address, updated_at } = account;
  return (
    <Facts className="p-4">
      <Fact label="Sender">{from_name ? `${from_name} <${from_address}>` : from_address}</Fact>
      <Fact label="Server">
        <code className="text-xs">
          {host}:{port}
        </code>
      </Fact>
      <Fact label="Security">{SECURITY[security].label}</Fact>
      <Fact label="Username">{username || "None"}</Fact>
      <Fact label="Saved">
        <RelativeTime time={updated_at} />
      </Fact>
    </Facts>
  );
}
