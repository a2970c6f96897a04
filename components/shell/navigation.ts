import { BookOpen, Bot, House, MessagesSquare, Settings, SquareTerminal, type LucideIcon } from "lucide-react";

export interface Destination {
  label: string;
  href: string;
  icon: LucideIcon;
}

/** The sidebar and the command menu are both drawn from this. An entry is added when its page works. */
export const SECTIONS: { title?: string; entries: Destination[] }[] = [
  { entries: [{ label: "Home", href: "/", icon: House }] },
  {
    title: "Build",
    entries: [
      { label: "Agents", href: "/agents", icon: Bot },
      { label: "Playground", href: "/playground", icon: SquareTerminal },
    ],
  },
  { title: "Watch", entries: [{ label: "Conversations", href: "/conversations", icon: MessagesSquare }] },
];

export const FOOTER_ENTRIES: Destination[] = [
  { label: "API reference", href: "/api-reference", icon: BookOpen },
  { label: "Settings", href: "/settings", icon: Settings },
];
