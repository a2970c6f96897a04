// The real server, with one more tool: a slow one, to be running when the process is stopped.
import "@/lib/server/main";
import { addSlowTool } from "./slow-tool";

addSlowTool();
