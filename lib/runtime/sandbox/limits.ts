import type { SandboxSettings } from "@/lib/agents/files/sandbox-schema";
import { settings } from "@/lib/platform/settings";
import type { Limits, SandboxOptions, Stop } from "./sandbox";

export const MB = 1024 * 1024;

/** What an agent's manifest asks of its sandbox. */
export function optionsFrom(sandbox: SandboxSettings): Pick<SandboxOptions, "allowedHosts" | "limits" | "image"> {
  const { allowedHosts, limits, maxTimeout, template } = sandbox;
  return { allowedHosts, limits: { ...limits, timeoutMs: maxTimeout }, image: template };
}

/** No workspace gets more than whoever runs the server allows. */
export function limitsFor(asked: Partial<Limits> = {}): Limits {
  const { SWITCHBOARD_SANDBOX_MEMORY_MB, SWITCHBOARD_SANDBOX_DISK_MB } = settings();
  return {
    memoryMb: Math.min(asked.memoryMb ?? 1024, SWITCHBOARD_SANDBOX_MEMORY_MB),
    diskMb: Math.min(asked.diskMb ?? 2048, SWITCHBOARD_SANDBOX_DISK_MB),
    processes: asked.processes ?? 256,
    outputBytes: asked.outputBytes ?? MB,
    timeoutMs: asked.timeoutMs ?? 120_000,
  };
}

export function stopFor(limit: Stop["limit"], { memoryMb, diskMb, processes, outputBytes, timeoutMs }: Limits): Stop {
  const printed = outputBytes >= MB ? `${Math.round(outputBytes / MB)} MB` : `${outputBytes} bytes`;
  const messages: Record<Stop["limit"], string> = {
    time: `It was stopped after ${timeoutMs / 1000} s, its limit. Do the work in smaller steps.`,
    memory: `It was stopped for using more than ${memoryMb} MB of memory. Work on less at a time.`,
    output: `It was stopped for printing more than ${printed}. Send the output to a file, and read a part of that.`,
    disk: `The sandbox's files take more than ${diskMb} MB. Nothing more can be written until some are removed.`,
    processes: `It was stopped for running more than ${processes} processes and threads. Run fewer at a time.`,
    closed: "It was stopped because the sandbox was closed.",
  };
  return { limit, message: messages[limit] };
}
