import type { ReactNode } from "react";
import { Badge } from "./badge";

export function UnsavedBadge(): ReactNode {
  return (
    <Badge dot tone="warning">
      Not saved
    </Badge>
  );
}
