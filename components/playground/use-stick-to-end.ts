import { useEffect, useRef, type RefObject } from "react";

const NEAR_END_PX = 48;

/** For a scrolling box with one child: keeps its end in view as it grows, unless the reader has scrolled up. */
export function useStickToEnd(): RefObject<HTMLDivElement | null> {
  const ref = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const box = ref.current;
    if (!box?.firstElementChild) return;
    let isFollowing = true;
    let lastTop = box.scrollTop;

    box.onscroll = () => {
      const isNearEnd = box.scrollHeight - box.scrollTop - box.clientHeight < NEAR_END_PX;
      // Growth also moves the end away, so only a move upwards counts as leaving it.
      if (isNearEnd || box.scrollTop < lastTop) isFollowing = isNearEnd;
      lastTop = box.scrollTop;
    };
    const observer = new ResizeObserver(() => {
      if (isFollowing) box.scrollTop = box.scrollHeight;
    });
    observer.observe(box);
    observer.observe(box.firstElementChild);
    return () => observer.disconnect();
  }, []);

  return ref;
}
