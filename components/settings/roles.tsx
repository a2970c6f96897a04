import { useState, type ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { useSession } from "@/components/shell/session";
import { Field } from "@/components/ui/field";
import { Select, type Option } from "@/components/ui/select";

type Role = Schemas["Role"];

/** From the most rights to the fewest. */
export const ROLES: Record<Role, { label: string; rights: string }> = {
  owner: { label: "Owner", rights: "Can do everything, and can make other owners." },
  admin: { label: "Admin", rights: "A developer who also manages members, keys, models and settings." },
  developer: { label: "Developer", rights: "Edits agents, talks to them and imports calls." },
  viewer: { label: "Viewer", rights: "Reads agents and conversations, and changes nothing." },
};

/** Nobody can hand out more than they have. */
export function useGrantableRoles(): Option<Role>[] {
  const { role } = useSession().workspace;
  const all = Object.keys(ROLES) as Role[];
  return all.slice(all.indexOf(role)).map((value) => ({ value, label: ROLES[value].label }));
}

export function RoleField(): ReactNode {
  const [role, setRole] = useState<Role>("developer");
  return (
    <Field label="Role" hint={ROLES[role].rights}>
      <Select name="role" options={useGrantableRoles()} value={role} onChange={setRole} />
    </Field>
  );
}
