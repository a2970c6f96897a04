import { useEffect, useMemo, useState } from "react";
import { createWireLog, type WireLog } from "../wire/wire-log";
import { restTransport } from "./rest";
import { socketTransport } from "./socket";
import { streamingTransport } from "./streaming";
import type { Transport } from "./transport";

export const MODES = [
  { value: "chat", label: "Text chat" },
  { value: "rest", label: "REST" },
  { value: "websocket", label: "WebSocket" },
] as const;
export type Mode = (typeof MODES)[number]["value"];

export function useTransport(
  service: string,
  mode: Mode,
): { transport: Transport; log: WireLog; dropSocket: () => void } {
  const [log] = useState(createWireLog);
  const transports = useMemo(
    () => ({
      chat: streamingTransport(service),
      rest: restTransport(service, log),
      websocket: socketTransport(service, log),
    }),
    [service, log],
  );

  useEffect(() => {
    if (mode !== "websocket") return;
    transports.websocket.connect();
    return transports.websocket.disconnect;
  }, [mode, transports]);

  return { transport: transports[mode], log, dropSocket: transports.websocket.drop };
}
