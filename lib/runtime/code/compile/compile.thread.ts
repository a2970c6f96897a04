import { compileAll, type Compiled } from "@/lib/agents/code-tools/compile";
import type { Files } from "@/lib/agents/files/schema";
import { serveThread } from "@/lib/platform/threads";

const LIMIT_MS = 3000;

serveThread<Files, Compiled>((files) => compileAll(files, LIMIT_MS));
