import type { ReactNode } from "react";
import { CodeBlock } from "@/components/ui/code-block";
import type { GraphEditorProps } from "../graph-editor";

export default function Workbench({ value }: GraphEditorProps): ReactNode {
  return <CodeBlock title="graph.yaml" code={value} />;
}
