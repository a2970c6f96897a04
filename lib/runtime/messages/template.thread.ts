import { serveThread } from "@/lib/platform/threads";
import { renderMessage } from "./render-message";

serveThread(renderMessage);
