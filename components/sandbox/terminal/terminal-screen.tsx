import "@xterm/xterm/css/xterm.css";
import { FitAddon } from "@xterm/addon-fit";
import { Terminal } from "@xterm/xterm";
import { useEffect, useEffectEvent, useImperativeHandle, useRef, type ReactNode, type Ref } from "react";
import { ShellLink, type LinkState } from "./shell-link";

const FONT = '"JetBrains Mono Variable", ui-monospace, monospace';
const FONT_SIZE = 13;

/** Dark in both themes, as programs that print colours expect. xterm takes no CSS variables. */
const THEME = {
  background: "#0f1213",
  foreground: "#e9edec",
  cursor: "#4fd1b8",
  selectionBackground: "#4fd1b855",
  red: "#ff8c88",
  green: "#62cf85",
  yellow: "#e9b455",
  blue: "#80b3ff",
  magenta: "#bda1ff",
  cyan: "#4fd1b8",
};

interface TerminalScreenProps {
  serviceId: string;
  onState: (state: LinkState) => void;
  ref: Ref<{ endShell(): void }>;
}

export default function TerminalScreen({ serviceId, onState, ref }: TerminalScreenProps): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const link = useRef<ShellLink>(null);
  const report = useEffectEvent(onState);
  useImperativeHandle(ref, () => ({ endShell: () => link.current?.send({ type: "end" }) }));

  useEffect(() => {
    const screen = new Terminal({
      fontFamily: FONT,
      fontSize: FONT_SIZE,
      lineHeight: 1.2,
      scrollback: 5000,
      minimumContrastRatio: 4.5,
      theme: THEME,
    });
    const fit = new FitAddon();
    const shell = (link.current = new ShellLink(serviceId, screen, (state) => report(state)));
    const sizes = new ResizeObserver(() => fit.fit());
    screen.loadAddon(fit);
    screen.attachCustomKeyEventHandler((event) => !isForBrowser(event, screen));
    screen.onData((data) => shell.type(data));
    screen.onResize((size) => shell.send({ type: "resize", ...size }));

    let isGone = false;
    function show(): void {
      if (isGone || !box.current) return;
      screen.open(box.current);
      fit.fit();
      sizes.observe(box.current);
      screen.focus();
      shell.open();
    }
    // Cells are measured once, so the font must be there first.
    document.fonts.load(`${FONT_SIZE}px ${FONT}`).then(show, show);

    return () => {
      isGone = true;
      sizes.disconnect();
      shell.close();
      screen.dispose();
    };
  }, [serviceId]);

  return (
    <div className="relative min-h-40 flex-1 scheme-dark" style={{ background: THEME.background }}>
      <div
        ref={box}
        role="group"
        aria-label="Terminal"
        className="font-mono absolute inset-y-3 right-1 left-4 [&_.xterm-viewport]:bg-transparent!"
      />
    </div>
  );
}

/** Shift Tab is the keyboard's way out, and Ctrl C copies while something is selected. */
function isForBrowser({ key, shiftKey, ctrlKey }: KeyboardEvent, screen: Terminal): boolean {
  return (key === "Tab" && shiftKey) || (ctrlKey && (key === "v" || (key === "c" && screen.hasSelection())));
}
