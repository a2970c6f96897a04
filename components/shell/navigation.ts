import {
  BookOpen,
  Bot,
  Cable,
  House,
  MessagesSquare,
  NotebookPen,
  Radio,
  Rocket,
  Settings,
  Sparkles,
  SquareTerminal,
  Workflow,
  type LucideIcon,
} from "lucide-react";
import type { ComponentType } from "react";
import type { Schemas } from "@/components/api/client";
import { WaitingCount } from "@/components/live/waiting";
import { useSession } from "./session";

export interface Destination {
  label: string;
  href: string;
  icon: LucideIcon;
  /** Hidden from roles without it. */
  needs?: Schemas["Permission"];
  /** What needs attention there, shown after the label. */
  badge?: ComponentType;
}

interface Section {
  title?: string;
  entries: Destination[];
}

/** The sidebar and the command menu are both drawn from this. An entry is added when its page works. */
const SECTIONS: Section[] = [
  { entries: [{ label: "Home", href: "/", icon: House }] },
  {
    title: "Build",
    entries: [
      { label: "Agents", href: "/agents", icon: Bot },
      { label: "Graphs", href: "/graphs", icon: Workflow },
      { label: "Behaviors", href: "/behaviors", icon: Sparkles },
      { label: "Connections", href: "/connections", icon: Cable },
      { label: "Playground", href: "/playground", icon: SquareTerminal, needs: "conversation.chat" },
    ],
  },
  { title: "Ship", entries: [{ label: "Services", href: "/services", icon: Rocket }] },
  {
    title: "Watch",
    entries: [
      { label: "Live", href: "/live", icon: Radio, badge: WaitingCount },
      { label: "Conversations", href: "/conversations", icon: MessagesSquare },
      { label: "Scribe", href: "/scribe", icon: NotebookPen, needs: "conversation.import" },
    ],
  },
];

export const FOOTER_ENTRIES: Destination[] = [
  { label: "API reference", href: "/api-reference", icon: BookOpen },
  { label: "Settings", href: "/settings", icon: Settings },
];

export function useSections(): Section[] {
  const { permissions } = useSession();
  const isAllowed = ({ needs }: Destination): boolean => !needs || permissions.includes(needs);
  return SECTIONS.map((section) => ({ ...section, entries: section.entries.filter(isAllowed) }));
}
