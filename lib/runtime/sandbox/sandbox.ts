import type { Readable, Writable } from "node:stream";
import type { DriverReport } from "./schema";

/** Where code finds the sandbox's folder, under every driver. Commands start there. */
export const ROOT = "/workspace";

export interface Limits {
  /** Of all the sandbox's processes together. */
  memoryMb: number;
  /** Of its folder, its home and /tmp together. */
  diskMb: number;
  /** Threads count too. */
  processes: number;
  /** Of one `exec`, both streams together. */
  outputBytes: number;
  /** The longest that one `exec` runs, whatever it asks for. */
  timeoutMs: number;
}

export interface Mount {
  /** A file or folder of the host that every user may read. The folders above it may be private. */
  source: string;
  /** An absolute path outside the system's folders, such as /opt/tool. */
  target: string;
}

export interface SandboxOptions {
  workspaceId: string;
  /** A folder of the host that outlasts the sandbox, made if missing. Without it, an empty one that goes at `close`. */
  folder?: string;
  readOnlyMounts?: Mount[];
  /** Added to a plain environment. Nothing comes from the server's. */
  env?: Record<string, string>;
  /** Reached through egress. `host`, `*.host`, or either with a port. With none there is no network. */
  allowedHosts?: string[];
  /** Chosen by whoever runs the server, never by a workspace: these may be private, and speak plain HTTP. */
  trustedHosts?: string[];
  limits?: Partial<Limits>;
  /** Where it cannot be had, the driver in force is used, and `driver.notice` says so. */
  image?: string;
}

export interface StartOptions {
  /** As code sees it: absolute, or from `ROOT`. */
  cwd?: string;
  env?: Record<string, string>;
}

export interface ExecOptions extends StartOptions {
  /** Ends the command, and `exec` rejects with the signal's reason. */
  signal?: AbortSignal;
  timeoutMs?: number;
  stdin?: string | Uint8Array;
}

export interface Stop {
  limit: "time" | "memory" | "output" | "disk" | "processes" | "closed";
  /** A sentence that a person or a model can act on. */
  message: string;
}

export interface Exit {
  /** 128 plus the signal's number for one that was killed, as in a shell. */
  exitCode: number;
  stopped?: Stop;
}

export interface ExecResult extends Exit {
  stdout: string;
  /** Ends with a line for each host that was refused meanwhile. */
  stderr: string;
  durationMs: number;
}

export interface Running {
  /** Never rejects. */
  exited: Promise<Exit>;
  /** Ends it at once, with all that it started. */
  kill(): void;
}

/** It has no limit on time or output: whoever reads it sets those. */
export interface ConfinedProcess extends Running {
  stdin: Writable;
  stdout: Readable;
  stderr: Readable;
}

export interface TerminalSize {
  cols: number;
  rows: number;
}

export interface TerminalOptions extends TerminalSize, StartOptions {
  onData(text: string): void;
}

export interface Terminal extends Running {
  write(keys: string): void;
  resize(size: TerminalSize): void;
  /** Holds back `onData`, and with it whatever is printing. */
  pause(): void;
  resume(): void;
}

export interface FileEntry {
  /** From the sandbox's folder, with `/` between its parts. */
  path: string;
  kind: "file" | "folder" | "link";
  size: number;
  executable: boolean;
  modifiedAt: Date;
  /** What a link says. It may point anywhere: never follow it on the host. */
  target?: string;
}

/** Paths are from `ROOT`, or absolute below it. Links are followed only within it. Every failure is a `Refusal`. */
export interface SandboxFiles {
  /** Refuses a file above `maxBytes`, by default 16 MB. */
  read(path: string, options?: { maxBytes?: number }): Promise<Buffer>;
  /** For a file of any size. `content` gives at most `size` bytes, and must be read to its end or destroyed. */
  open(path: string): Promise<{ size: number; content: Readable }>;
  /** Makes the folders above it. A file that exists keeps its mode, unless `executable` is given. */
  write(
    path: string,
    content: string | Uint8Array | AsyncIterable<Uint8Array>,
    options?: { executable?: boolean },
  ): Promise<void>;
  makeFolder(path: string): Promise<void>;
  makeLink(path: string, target: string): Promise<void>;
  /** A folder goes with all that it holds. What is already missing is no error. */
  remove(path: string): Promise<void>;
  /** Sorted by name, each folder before what it holds. `descend` chooses the folders to enter: by default none. */
  list(path?: string, options?: { descend?(folder: FileEntry): boolean }): AsyncIterable<FileEntry>;
}

/**
 * Files last from one command to the next, and so do /tmp and the home folder until `close`.
 * Processes do not: whatever a command leaves running ends with it.
 */
export interface Sandbox {
  driver: DriverReport;
  limits: Limits;
  files: SandboxFiles;
  /** Runs a line of shell. A failure, or a limit that was reached, is a result and not an error. */
  exec(command: string, options?: ExecOptions): Promise<ExecResult>;
  /** Starts a program by name, such as `node` or `python3`. The emulated driver refuses, with the reason. */
  spawn(argv: string[], options?: StartOptions): Promise<ConfinedProcess>;
  terminal(options: TerminalOptions): Promise<Terminal>;
  /** Ends all that runs in it. May be called twice. */
  close(): Promise<void>;
}
