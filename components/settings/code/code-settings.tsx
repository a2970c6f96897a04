"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, dataOf } from "@/components/api/client";
import { DriverCard } from "@/components/sandbox/driver-card";
import { CodeToolsCard } from "./code-tools-card";
import { PackagesCard } from "./packages-card";
import { PoolCard } from "./pool-card";

const REFRESH_MS = 5000;

export function CodeSettings(): ReactNode {
  const status = useQuery({
    queryKey: ["code", "status"],
    queryFn: () => dataOf(api.GET("/code")),
    refetchInterval: REFRESH_MS,
  });

  return (
    <>
      <PackagesCard status={status.data} />
      <CodeToolsCard />
      <PoolCard status={status} />
      <DriverCard />
    </>
  );
}
