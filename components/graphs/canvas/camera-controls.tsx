import { Panel, useOptionsStore, useReactFlow, useViewportStore } from "@xyflow/react";
import { Maximize, Minus, Plus } from "lucide-react";
import { useEffect, useEffectEvent, type ReactNode } from "react";
import { IconButton } from "@/components/ui/button";
import type { Box, Drawing } from "./layout";
import { useCamera } from "./use-camera";

/** A graph that would be smaller than this is too hard to read whole, so it opens at its top. */
const READABLE_ZOOM = 0.6;
const OPENING_ZOOM = 0.8;

/** Frames the graph when the canvas gets its size, and keeps `focus` in view. */
export function CameraControls({ drawing, focus }: { drawing: Drawing; focus: Box | undefined }): ReactNode {
  const { zoomIn, zoomOut } = useReactFlow();
  const camera = useCamera();
  const isReady = useOptionsStore(({ panZoom }) => panZoom !== null);
  const width = useViewportStore((viewport) => viewport.width);

  const fits = (): boolean => camera.zoomToFit(drawing.bounds) >= READABLE_ZOOM;

  const frame = useEffectEvent(() => {
    camera.frame(drawing.bounds, { leastZoom: fits() ? READABLE_ZOOM : OPENING_ZOOM });
    const first = focus ?? drawing.boxes.find(({ state }) => state?.isStart);
    if (first) camera.reveal(first);
  });
  useEffect(() => {
    if (isReady && width > 0) frame();
  }, [isReady, width]);

  const follow = useEffectEvent(() => {
    if (isReady && width > 0 && focus) camera.reveal(focus);
  });
  useEffect(() => follow(), [focus?.id, focus?.x, focus?.y]);

  // An edit can move every state, so a graph that is small enough is framed again.
  const reframe = useEffectEvent(() => {
    if (isReady && width > 0 && fits()) camera.frame(drawing.bounds, { glide: true });
  });
  useEffect(() => reframe(), [drawing.bounds.width, drawing.bounds.height]);

  return (
    <Panel position="top-left" className="m-3! flex rounded-lg border bg-raised p-0.5 shadow-control">
      <IconButton icon={Minus} label="Zoom out" onClick={() => zoomOut()} />
      <IconButton icon={Plus} label="Zoom in" onClick={() => zoomIn()} />
      <IconButton
        icon={Maximize}
        label="Show the whole graph"
        onClick={() => camera.frame(drawing.bounds, { glide: true })}
      />
    </Panel>
  );
}
