import { MoveHorizontal, ZoomIn, ZoomOut } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "@/components/ui/button";
import { useHotkeys } from "@/components/ui/use-hotkeys";
import type { Viewport } from "./use-viewport";

/** `focus` gives the time that stays in place. */
export function ZoomControls({ viewport, focus }: { viewport: Viewport; focus: () => number }): ReactNode {
  const { zoom, maxZoom, zoomTo } = viewport;
  const zoomIn = (): void => zoomTo(zoom * 2, focus());
  const zoomOut = (): void => zoomTo(zoom / 2, focus());
  const fit = (): void => zoomTo(1, 0);
  useHotkeys({ "+": zoomIn, "=": zoomIn, "-": zoomOut, "0": fit });

  return (
    <div className="ml-auto flex items-center gap-0.5">
      <IconButton icon={ZoomOut} label="Zoom out" shortcut="-" disabled={zoom <= 1} onClick={zoomOut} />
      <IconButton icon={ZoomIn} label="Zoom in" shortcut="+" disabled={zoom >= maxZoom} onClick={zoomIn} />
      <IconButton icon={MoveHorizontal} label="Fit to width" shortcut="0" disabled={zoom <= 1} onClick={fit} />
    </div>
  );
}
