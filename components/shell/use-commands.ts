import { ArrowLeftRight, Bot, MessagesSquare, Rocket, Settings, SunMoon, type LucideIcon } from "lucide-react";
import { useRouter } from "next/navigation";
import { useAllAgents, useAllServices } from "@/components/agents/queries";
import { openWorkspace } from "@/components/api/workspace";
import { useSettingsPages } from "@/components/settings/pages";
import { hasAllWords } from "@/components/ui/word-match";
import { FOOTER_ENTRIES, useSections, type Destination } from "./navigation";
import { useSession } from "./session";
import { applyTheme, THEMES } from "./theme";

interface Command {
  id: string;
  label: string;
  icon: LucideIcon;
  run: () => void;
}

interface CommandGroup {
  title: string;
  commands: Command[];
}

export function useCommands(search: string): CommandGroup[] {
  const router = useRouter();
  const { workspace, workspaces } = useSession();
  const agents = useAllAgents().data ?? [];
  const services = useAllServices().data ?? [];
  const sections = useSections();
  const settingsPages = useSettingsPages();
  const visit = ({ href, ...rest }: Destination): Command => ({ ...rest, id: href, run: () => router.push(href) });

  const all: Record<string, Command[]> = {
    Pages: [...sections.flatMap(({ entries }) => entries), ...FOOTER_ENTRIES].map(visit),
    Agents: agents.map(({ id, name }) => visit({ label: name, href: `/agents/${id}`, icon: Bot })),
    Services: services.map(({ id, name }) => visit({ label: `Ship ${name}`, href: `/services/${id}`, icon: Rocket })),
    Settings: settingsPages
      .filter(({ href }) => href !== "/settings")
      .map(({ label, href }) => visit({ label, href, icon: Settings })),
    Workspaces: workspaces
      .filter(({ id }) => id !== workspace.id)
      .map(({ id, name }) => ({ id, label: name, icon: ArrowLeftRight, run: () => openWorkspace(id) })),
    Theme: THEMES.map(({ value, label }) => ({ id: value, label, icon: SunMoon, run: () => applyTheme(value) })),
  };

  const groups = Object.entries(all).map(([title, commands]) => ({
    title,
    commands: commands.filter(({ label }) => hasAllWords(`${title} ${label}`, search)),
  }));
  if (search) {
    const href = `/conversations?traffic=all&q=${encodeURIComponent(search)}`;
    const label = `Search conversations for “${search}”`;
    groups.push({ title: "Search", commands: [visit({ label, href, icon: MessagesSquare })] });
  }
  return groups.filter(({ commands }) => commands.length > 0);
}
