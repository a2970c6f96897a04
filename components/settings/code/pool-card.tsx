import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { Card } from "@/components/ui/card";
import { Fact, Facts, Stat } from "@/components/ui/facts";
import { Loaded } from "@/components/ui/states";
import { LANGUAGES } from "./languages";

export function PoolCard({ status }: { status: UseQueryResult<Schemas["CodeStatus"]> }): ReactNode {
  return (
    <Card flush title="Warm pool" description="This workspace's sandboxes for code tools, on the replica that answers.">
      <Loaded query={status}>
        {({ pool, languages }) => (
          <>
            <div className="grid grid-cols-3 gap-4 p-4 sm:grid-cols-5">
              <Stat label="Running">
                {pool.busy} <span className="font-normal text-faint">of {pool.max_busy}</span>
              </Stat>
              <Stat label="Waiting">{pool.waiting}</Stat>
              <Stat label="Warm">{pool.idle}</Stat>
              <Stat label="Spare">{pool.spare}</Stat>
              <Stat label="Shared">{pool.shared}</Stat>
            </div>
            <Facts className="border-t p-4">
              <Fact label={LANGUAGES.typescript}>{languages.typescript.detail}</Fact>
              <Fact label={LANGUAGES.python}>{languages.python.detail}</Fact>
              <Fact label="Replaced">After {pool.max_uses} calls or an error, unless its tools are trusted</Fact>
            </Facts>
          </>
        )}
      </Loaded>
    </Card>
  );
}
