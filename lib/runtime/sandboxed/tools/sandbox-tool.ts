import type { SandboxSettings } from "@/lib/agents/files/sandbox-schema";
import type { InputOf, OperationName, ResultOf } from "../operations/operations";

export interface Bench {
  settings: SandboxSettings;
  ask<Name extends OperationName>(name: Name, input: InputOf<Name>): Promise<ResultOf<Name>>;
}

/** `Input` is what `properties` and `required` describe. A call has been checked against them before it runs. */
export interface SandboxTool<Input = never> {
  description: string;
  properties: Record<string, object>;
  required: string[];
  writes: boolean;
  /** One line for a person who is asked to approve the call. */
  summary(input: Input): string;
  run(input: Input, bench: Bench): Promise<unknown>;
}

export function text(description: string, rules: object = { minLength: 1 }): object {
  return { type: "string", description, ...rules };
}

export const DIRECTORY = text("The folder to work in. By default the top one.", {});
