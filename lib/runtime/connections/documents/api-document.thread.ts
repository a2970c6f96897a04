import { serveThread } from "@/lib/platform/threads";
import { TASKS, type Tasks } from "./tasks";

serveThread(({ task, input }: { task: keyof Tasks; input: never }) => TASKS[task](input));
