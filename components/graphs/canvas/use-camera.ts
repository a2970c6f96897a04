import { useReactFlow, useReactFlowStoreApi, type Rect } from "@xyflow/react";

const MARGIN = 28;
const GLIDE_MS = 280;

interface Camera {
  zoomToFit: (bounds: Rect) => number;
  /** Shows all of `bounds`, or, if that would be smaller than `leastZoom`, its top. */
  frame: (bounds: Rect, options?: { leastZoom?: number; glide?: boolean }) => void;
  /** Pans as little as will bring `rect` into view. */
  reveal: (rect: Rect) => void;
}

export function useCamera(): Camera {
  const { setViewport } = useReactFlow();
  const { viewportStore } = useReactFlowStoreApi();
  const glideMs = (): number => (matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : GLIDE_MS);

  function zoomToFit(bounds: Rect): number {
    const { width, height } = viewportStore.getState();
    return Math.min(1, (width - 2 * MARGIN) / bounds.width, (height - 2 * MARGIN) / bounds.height);
  }

  return {
    zoomToFit,

    frame(bounds, { leastZoom = 0.1, glide = false } = {}) {
      const { width, height } = viewportStore.getState();
      const zoom = Math.max(zoomToFit(bounds), leastZoom);
      const [x, y] = [(width - bounds.width * zoom) / 2, Math.max(MARGIN, (height - bounds.height * zoom) / 2)];
      void setViewport({ x, y, zoom }, { duration: glide ? glideMs() : 0, interpolate: "linear" });
    },

    reveal(rect) {
      const { width, height, transform } = viewportStore.getState();
      const [left, top, zoom] = transform;
      const x = within(left, rect.x * zoom, rect.width * zoom, width);
      const y = within(top, rect.y * zoom, rect.height * zoom, height);
      if (x !== left || y !== top) void setViewport({ x, y, zoom }, { duration: glideMs(), interpolate: "linear" });
    },
  };
}

/** The nearest offset at which a stretch lies inside the room. */
function within(offset: number, start: number, length: number, room: number): number {
  return Math.max(MARGIN - start, Math.min(offset, room - MARGIN - start - length));
}
