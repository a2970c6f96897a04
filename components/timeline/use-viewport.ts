import { useEffect, useEffectEvent, useLayoutEffect, useRef, useState, type RefObject } from "react";

/** The part of the timeline that is on screen. */
export interface View {
  pixelsPerSecond: number;
  /** In pixels: how far it is scrolled, and how much shows. */
  left: number;
  width: number;
}

export interface Viewport {
  view: View;
  zoom: number;
  maxZoom: number;
  /** Keeps `around` where it is on screen, or brings it to the middle if it is off screen. */
  zoomTo: (zoom: number, around: number) => void;
  timeAt: (clientX: number) => number;
}

/** Fitted to the width, the segments of a long call would be too thin to read. */
const LONGEST_FIRST_VIEW_SECONDS = 180;
const WHEEL_PIXELS_PER_DOUBLING = 200;

/** Zoom over the browser's own scrolling, which brings the scrollbar, trackpads and touch with it. */
export function useViewport(scroller: RefObject<HTMLElement | null>, length: number, shortestView: number): Viewport {
  const [width, setWidth] = useState(0);
  const [left, setLeft] = useState(0);
  const [zoom, setZoom] = useState(Math.max(1, length / LONGEST_FIRST_VIEW_SECONDS));
  const leftAfterZoom = useRef(0);
  const maxZoom = Math.max(1, length / shortestView);
  const pixelsPerSecond = (width * zoom) / length;

  function timeAt(clientX: number): number {
    const x = clientX - (scroller.current?.getBoundingClientRect().left ?? 0) + left;
    return Math.min(length, Math.max(0, x / pixelsPerSecond));
  }

  function zoomTo(wanted: number, around: number): void {
    const next = Math.min(maxZoom, Math.max(1, wanted));
    const x = around * pixelsPerSecond - left;
    const kept = (around * width * next) / length - (x >= 0 && x <= width ? x : width / 2);
    leftAfterZoom.current = Math.round(Math.min(width * (next - 1), Math.max(0, kept)));
    if (next === zoom) return;
    setZoom(next);
    setLeft(leftAfterZoom.current);
  }

  useLayoutEffect(() => {
    scroller.current?.scrollTo({ left: leftAfterZoom.current });
  }, [scroller, zoom]);

  // A pinch on a trackpad arrives as a wheel with Ctrl held.
  const onWheel = useEffectEvent((event: WheelEvent) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoomTo(zoom * 2 ** (-event.deltaY / WHEEL_PIXELS_PER_DOUBLING), timeAt(event.clientX));
  });

  useEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const listening = new AbortController();
    const sizes = new ResizeObserver(() => setWidth(element.clientWidth));
    sizes.observe(element);
    element.addEventListener("scroll", () => setLeft(element.scrollLeft), listening);
    element.addEventListener("wheel", (event) => onWheel(event), { passive: false, signal: listening.signal });
    return () => {
      sizes.disconnect();
      listening.abort();
    };
  }, [scroller]);

  return { view: { pixelsPerSecond, left, width }, zoom, maxZoom, zoomTo, timeAt };
}

export function isInView({ from, to }: { from: number; to: number }, { pixelsPerSecond, left, width }: View): boolean {
  return to * pixelsPerSecond >= left && from * pixelsPerSecond <= left + width;
}
