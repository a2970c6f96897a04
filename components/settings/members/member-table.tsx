import { useMutation, useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { api, dataOf, type Schemas } from "@/components/api/client";
import { useCan, useSession } from "@/components/shell/session";
import { Avatar } from "@/components/ui/avatar";
import { ConfirmButton } from "@/components/ui/confirm";
import { Select } from "@/components/ui/select";
import type { Column } from "@/components/ui/table/column";
import { DataTable } from "@/components/ui/table/data-table";
import { usePagedList } from "@/components/ui/table/use-paged-list";
import { ROLES, useGrantableRoles } from "../roles";

type Member = Schemas["Member"];

const COLUMNS: Column<Member>[] = [
  {
    header: "Name",
    cell: ({ user }) => (
      <span className="font-medium">
        <Avatar name={user.name} className="mr-2" />
        {user.name}
      </span>
    ),
  },
  { header: "Email", hideBelow: "sm", cell: ({ user }) => user.email },
  { header: "Role", width: 132, cell: (member) => <RoleCell member={member} /> },
  { header: "Actions", width: 92, align: "right", hideHeader: true, cell: (member) => <Remove member={member} /> },
];

export function MemberTable(): ReactNode {
  const list = usePagedList(["members"], (cursor) => dataOf(api.GET("/members", { params: { query: { cursor } } })));
  // Whoever looks at the list is in it, so it is never empty.
  return <DataTable label="Members" list={list} columns={COLUMNS} rowId={(member) => member.id} empty={null} />;
}

/** Your own row is left alone, so that a slip cannot lock you out. */
function useCanChange(member: Member): boolean {
  const { user } = useSession();
  const outranks = useGrantableRoles().some(({ value }) => value === member.role);
  return useCan("member.manage") && outranks && member.user.id !== user.id;
}

function RoleCell({ member }: { member: Member }): ReactNode {
  const queryClient = useQueryClient();
  const options = useGrantableRoles();
  const change = useMutation({
    mutationFn: (role: Member["role"]) =>
      api.PATCH("/members/{id}", { params: { path: { id: member.id } }, body: { role } }),
    onSuccess: (_, role) => {
      toast.success(`${member.user.name} now has the ${role} role.`);
      return queryClient.invalidateQueries({ queryKey: ["members"] });
    },
    onError: (error) => toast.error(error.message),
  });

  if (!useCanChange(member)) return ROLES[member.role].label;
  return (
    <Select
      aria-label={`Role of ${member.user.name}`}
      className="w-full"
      options={options}
      value={change.isPending ? change.variables : member.role}
      onChange={(role) => change.mutate(role)}
    />
  );
}

function Remove({ member }: { member: Member }): ReactNode {
  const queryClient = useQueryClient();

  async function remove(): Promise<void> {
    await api.DELETE("/members/{id}", { params: { path: { id: member.id } } });
    await queryClient.invalidateQueries({ queryKey: ["members"] });
  }

  if (!useCanChange(member)) return null;
  return (
    <ConfirmButton
      label="Remove"
      title={`Remove ${member.user.name}?`}
      consequence={`${member.user.email} loses access to this workspace. What they made stays, API keys included.`}
      onConfirm={remove}
    />
  );
}
