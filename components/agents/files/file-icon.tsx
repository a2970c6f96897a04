import {
  BookOpen,
  Bot,
  Braces,
  Code,
  Database,
  FileText,
  Lightbulb,
  Mail,
  MessageSquareText,
  Workflow,
  type LucideIcon,
} from "lucide-react";
import { createElement, type ReactNode } from "react";

const ICONS: [paths: RegExp, icon: LucideIcon][] = [
  [/^prompt\.md$/, MessageSquareText],
  [/^graph\.yaml$/, Workflow],
  [/^knowledge\//, BookOpen],
  [/^skills\/.*\/SKILL\.md$/i, Lightbulb],
  [/^agents\/.*\.md$/i, Bot],
  [/^queries\/.*\.sql$/i, Database],
  [/^templates\//, Mail],
  [/\.(ts|js|py)$/, Code],
  [/\.json$/, Braces],
];

export function FileIcon({ path }: { path: string }): ReactNode {
  const icon = ICONS.find(([paths]) => paths.test(path))?.[1] ?? FileText;
  return createElement(icon, { className: "size-3.5 shrink-0 text-faint" });
}
