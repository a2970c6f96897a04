import { Refusal } from "@/lib/platform/errors";
import { quoted } from "@/lib/platform/intake/fault";
import { productPath } from "@/lib/platform/paths";
import { parseAgent } from "../files/definition";
import { readAgentFolder } from "../files/folder";
import type { Files } from "../files/schema";
import { withName } from "./name";
import type { AgentTemplate } from "./schema";

/** Folders of examples/, in the order in which they are offered. */
const TEMPLATE_IDS = ["blank", "clinic-front-desk", "shop-support", "it-helpdesk"];

export function listTemplates(): Promise<AgentTemplate[]> {
  return Promise.all(
    TEMPLATE_IDS.map(async (id) => {
      const files = await templateFiles(id);
      const { name, description } = parseAgent(files).manifest;
      return { id, name, description, paths: [...files.keys()].sort() };
    }),
  );
}

export async function templateFiles(id: string, name?: string): Promise<Files> {
  if (!TEMPLATE_IDS.includes(id)) {
    const message = `There is no template ${quoted(id)}. Use one of: ${TEMPLATE_IDS.join(", ")}.`;
    throw new Refusal("invalid", "unknown_template", message);
  }
  return withName(await readAgentFolder(productPath("examples", id)), name);
}
