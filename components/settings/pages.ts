import type { Schemas } from "@/components/api/client";
import { useSession } from "@/components/shell/session";

interface SettingsPage {
  label: string;
  href: string;
  needs: Schemas["Permission"] | "instance_admin";
}

const SETTINGS_PAGES: SettingsPage[] = [
  { label: "General", href: "/settings", needs: "workspace.read" },
  { label: "Models", href: "/settings/models", needs: "secret.manage" },
  { label: "Secrets", href: "/settings/secrets", needs: "secret.manage" },
  { label: "Model catalogue", href: "/settings/catalogue", needs: "workspace.read" },
  { label: "Speech", href: "/settings/speech", needs: "agent.write" },
  { label: "Telephone", href: "/settings/telephone", needs: "workspace.read" },
  { label: "Databases", href: "/settings/databases", needs: "connection.probe" },
  { label: "Email", href: "/settings/email", needs: "connection.probe" },
  { label: "Code", href: "/settings/code", needs: "agent.write" },
  { label: "API keys", href: "/settings/keys", needs: "key.manage" },
  { label: "Members", href: "/settings/members", needs: "workspace.read" },
  { label: "End-user tokens", href: "/settings/tokens", needs: "workspace.manage" },
  { label: "MCP commands", href: "/settings/mcp", needs: "instance_admin" },
];

/** The settings pages that the user's role may open. */
export function useSettingsPages(): SettingsPage[] {
  const { permissions, is_instance_admin } = useSession();
  return SETTINGS_PAGES.filter(({ needs }) =>
    needs === "instance_admin" ? is_instance_admin : permissions.includes(needs),
  );
}
