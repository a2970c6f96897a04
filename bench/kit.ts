import { existsSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { productPath } from "@/lib/platform/paths";

/** The workload, the stand-in model and the peers are kept beside the project, so that none is tuned to it. */
export const KIT = productPath("..", "shared", "bench");

export interface TurnRequest {
  port: number;
  path: string;
  headers?: Record<string, string>;
  body: unknown;
}

export type Turn = (conversation: { id: string }, message: string, previousAnswer: string | undefined) => TurnRequest;

export interface Measurement {
  turnsPerSecond: number;
  firstTokenP50: number;
  firstTokenP99: number;
  turnP50: number;
  failed: number;
}

export type Measure = (load: { turn: Turn; users: number; seconds: number }) => Promise<Measurement>;

export function hasKit(): boolean {
  return existsSync(path.join(KIT, "load.mjs"));
}

export async function loadWorkload(): Promise<Measure> {
  const { measure } = (await import(pathToFileURL(path.join(KIT, "load.mjs")).href)) as { measure: Measure };
  return measure;
}
