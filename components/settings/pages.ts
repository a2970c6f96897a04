import type { Schemas } from "@/components/api/client";
import { useSession } from "@/components/shell/session";

interface SettingsPage {
  group: "Workspace" | "Models and voice" | "Tools";
  label: string;
  href: string;
  needs: Schemas["Permission"] | "instance_admin";
}

const SETTINGS_PAGES: SettingsPage[] = [
  { group: "Workspace", label: "General", href: "/settings", needs: "workspace.read" },
  { group: "Workspace", label: "Members", href: "/settings/members", needs: "workspace.read" },
  { group: "Workspace", label: "API keys", href: "/settings/keys", needs: "key.manage" },
  { group: "Workspace", label: "End-user tokens", href: "/settings/tokens", needs: "workspace.manage" },
  { group: "Models and voice", label: "Models", href: "/settings/models", needs: "secret.manage" },
  { group: "Models and voice", label: "Model catalogue", href: "/settings/catalogue", needs: "workspace.read" },
  { group: "Models and voice", label: "Speech", href: "/settings/speech", needs: "agent.write" },
  { group: "Models and voice", label: "Telephone", href: "/settings/telephone", needs: "workspace.read" },
  { group: "Tools", label: "Secrets", href: "/settings/secrets", needs: "secret.manage" },
  { group: "Tools", label: "Databases", href: "/settings/databases", needs: "connection.probe" },
  { group: "Tools", label: "Email", href: "/settings/email", needs: "connection.probe" },
  { group: "Tools", label: "Code", href: "/settings/code", needs: "agent.write" },
  { group: "Tools", label: "MCP commands", href: "/settings/mcp", needs: "instance_admin" },
];

/** The settings pages that the user's role may open. */
export function useSettingsPages(): SettingsPage[] {
  const { permissions, is_instance_admin } = useSession();
  return SETTINGS_PAGES.filter(({ needs }) =>
    needs === "instance_admin" ? is_instance_admin : permissions.includes(needs),
  );
}
