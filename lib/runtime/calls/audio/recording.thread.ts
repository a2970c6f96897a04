import { serveThread } from "@/lib/platform/threads";
import { renderRecording } from "./render";

serveThread(renderRecording);
