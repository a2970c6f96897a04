"use client";

import { UserPlus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useCan } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Fact, Facts } from "@/components/ui/facts";
import { ROLES } from "../roles";
import { InvitationTable } from "./invitation-table";
import { InviteDialog } from "./invite-dialog";
import { MemberTable } from "./member-table";

export function MemberSettings(): ReactNode {
  const canManage = useCan("member.manage");
  const [isInviting, setInviting] = useState(false);

  const invite = (
    <Button variant="primary" icon={UserPlus} onClick={() => setInviting(true)}>
      Invite
    </Button>
  );

  return (
    <>
      <Card flush title="Members" description="The people who can open this workspace." actions={canManage && invite}>
        <MemberTable />
      </Card>
      {canManage && <InvitationTable />}
      <Card title="Roles">
        <Facts>
          {Object.values(ROLES).map(({ label, rights }) => (
            <Fact key={label} label={label}>
              {rights}
            </Fact>
          ))}
        </Facts>
      </Card>
      {isInviting && <InviteDialog onClose={() => setInviting(false)} />}
    </>
  );
}
