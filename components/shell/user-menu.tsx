import { Ellipsis, LogOut } from "lucide-react";
import type { ReactNode } from "react";
import { Avatar } from "@/components/ui/avatar";
import { Menu, MenuChoice, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { useSession } from "./session";
import { leaveConsole } from "./sign-out";
import { applyTheme, currentTheme, THEMES } from "./theme";

export function UserMenu(): ReactNode {
  const { user, workspace } = useSession();

  const trigger = (
    <button type="button" className="flex h-11 shrink-0 items-center gap-2 rounded-md px-1.5 text-left hover:bg-ink/5">
      <Avatar name={user.name} />
      <span className="sr-only">Account:</span>
      <span className="min-w-0 flex-1">
        <span className="block truncate leading-4 font-medium">{user.name}</span>
        <span className="block text-2xs text-muted capitalize">{workspace.role}</span>
      </span>
      <Ellipsis className="size-3.5 text-faint" />
    </button>
  );

  return (
    <Menu trigger={trigger}>
      <ThemeChoice />
      <MenuSeparator />
      <MenuItem icon={LogOut} onSelect={leaveConsole}>
        Sign out
      </MenuItem>
    </Menu>
  );
}

/** A component of its own, so that the theme is read each time the menu opens. */
function ThemeChoice(): ReactNode {
  return <MenuChoice label="Theme" options={THEMES} value={currentTheme()} onChange={applyTheme} />;
}
