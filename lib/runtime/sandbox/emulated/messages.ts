import type { SecureFetch } from "just-bash";
import type { Start } from "../driver";
import type { Mount } from "../sandbox";

export interface Job extends Start {
  command: string;
  stdin: Uint8Array;
  writable: Mount[];
  readOnly: Mount[];
  /** More than this of either stream is not sent back. */
  maxOutputBytes: number;
}

export interface Outcome {
  stdout: Uint8Array;
  stderr: Uint8Array;
  exitCode: number;
  /** As the command left it, with its folder in PWD. */
  env?: Record<string, string>;
}

export interface WebRequest {
  url: string;
  method: string;
  headers: [string, string][];
  body?: string | Uint8Array<ArrayBuffer>;
  followRedirects: boolean;
}

export type WebReply = Awaited<ReturnType<SecureFetch>>;

export type ToShell =
  | { type: "job"; job: Job }
  | { type: "reply"; id: number; reply: WebReply }
  | { type: "no_reply"; id: number; cause: string };

export type FromShell =
  | { type: "outcome"; outcome: Outcome }
  | { type: "request"; id: number; request: WebRequest }
  | { type: "memory"; bytes: number }
  | { type: "out_of_memory" };
