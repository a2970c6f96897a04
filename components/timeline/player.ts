import { createStore, type StoreApi } from "zustand";

export interface PlayerState {
  /** Where the playhead is, in the timeline's seconds. */
  time: number;
  isPlaying: boolean;
  speed: number;
  /** Counts the jumps, so that views can come back to the playhead even if it lands where it was. */
  seeks: number;
  failed: boolean;
  seek: (time: number) => void;
  toggle: () => void;
  setSpeed: (speed: number) => void;
  /** A ref for the audio element. Without one the playhead still moves by `seek`. */
  attach: (audio: HTMLAudioElement) => () => void;
}

export type Player = StoreApi<PlayerState>;

/** The playhead moves every frame, so it lives outside React, and each view takes only what it needs of it. */
export function createPlayer(): Player {
  let audio: HTMLAudioElement | undefined;

  return createStore<PlayerState>((set, get) => ({
    time: 0,
    isPlaying: false,
    speed: 1,
    seeks: 0,
    failed: false,

    seek(time) {
      if (audio) audio.currentTime = time;
      set({ time, seeks: get().seeks + 1 });
    },

    toggle() {
      if (!audio?.paused) return audio?.pause();
      // A pause straight after play rejects too. Real failures come as the element's error event.
      audio.play().catch(() => undefined);
    },

    setSpeed(speed) {
      if (audio) audio.playbackRate = speed;
      set({ speed });
    },

    attach(element) {
      audio = element;
      const listening = new AbortController();
      let frame = 0;
      const follow = (): void => {
        cancelAnimationFrame(frame);
        set({ time: element.currentTime, isPlaying: !element.paused });
        if (!element.paused) frame = requestAnimationFrame(follow);
      };
      element.addEventListener("play", follow, listening);
      element.addEventListener("pause", follow, listening);
      element.addEventListener("error", () => set({ failed: true, isPlaying: false }), listening);
      return () => {
        listening.abort();
        cancelAnimationFrame(frame);
        audio = undefined;
      };
    },
  }));
}
