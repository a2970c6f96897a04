import type { ReactNode } from "react";
import { useCan } from "@/components/shell/session";
import { Banner } from "@/components/ui/banner";
import { LinkButton } from "@/components/ui/button";

export function BuiltinNotice({ offerLink = true }: { offerLink?: boolean }): ReactNode {
  const canConnect = useCan("secret.manage");
  const action = (
    <LinkButton href="/settings/models" size="sm">
      Connect a model
    </LinkButton>
  );
  return (
    <Banner title="builtin answers for now, and it is no language model" action={canConnect && offerLink && action}>
      It picks tools by meaning and quotes the best passage of knowledge.
      {!canConnect && " An admin can connect a real model in Settings."}
    </Banner>
  );
}
