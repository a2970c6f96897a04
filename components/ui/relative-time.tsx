"use client";

import { useEffect, useState, type ReactNode } from "react";
import { formatDateTime, formatRelative } from "./format";

const REFRESH_MS = 30_000;

export function RelativeTime({ time }: { time: string }): ReactNode {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), REFRESH_MS);
    return () => clearInterval(timer);
  }, []);

  return (
    <time dateTime={time} title={formatDateTime(time)} className="whitespace-nowrap">
      {formatRelative(time, now)}
    </time>
  );
}
