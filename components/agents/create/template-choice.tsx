import { useQuery } from "@tanstack/react-query";
import { RadioGroup } from "radix-ui";
import type { ReactNode } from "react";
import { api, dataOf } from "@/components/api/client";
import { Badge } from "@/components/ui/badge";
import { Loaded } from "@/components/ui/states";

/** What a template shows how to do, by the files that it has. */
const FEATURES: [label: string, paths: RegExp][] = [
  ["Knowledge", /^knowledge\//],
  ["Graph", /^graph\.yaml$/],
  ["Skills", /^skills\//],
  ["Sub-agent", /^agents\//],
];

export function TemplateChoice({ value, onChange }: { value: string; onChange: (id: string) => void }): ReactNode {
  const query = useQuery({
    queryKey: ["agent-templates"],
    queryFn: () => dataOf(api.GET("/agent-templates")),
    staleTime: Infinity,
  });
  return (
    <Loaded query={query}>
      {({ data: templates }) => (
        <RadioGroup.Root
          aria-label="Template"
          value={value}
          onValueChange={onChange}
          className="grid gap-2 sm:grid-cols-2"
        >
          {templates.map(({ id, name, description, paths }) => (
            <RadioGroup.Item
              key={id}
              value={id}
              className="flex flex-col gap-1 rounded-lg border border-line-strong p-3 text-left hover:bg-sunken aria-checked:border-accent aria-checked:bg-accent/5 aria-checked:ring-1 aria-checked:ring-accent"
            >
              <span className="font-medium">{name}</span>
              <span className="flex-1 text-xs text-muted">
                {description || "A short prompt and nothing else, to make your own."}
              </span>
              <span className="mt-1 flex flex-wrap gap-1">
                {FEATURES.filter(([, pattern]) => paths.some((path) => pattern.test(path))).map(([label]) => (
                  <Badge key={label}>{label}</Badge>
                ))}
              </span>
            </RadioGroup.Item>
          ))}
        </RadioGroup.Root>
      )}
    </Loaded>
  );
}
