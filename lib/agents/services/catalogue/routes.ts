import { route } from "@/lib/access/route";
import { getCatalogue, setCatalogue } from "./manage";
import { CatalogueEdit, ModelCatalogue } from "./schema";

const tag = "Services";
const path = "/model-catalogue";

export const catalogueRoutes = [
  route(
    {
      method: "get",
      path,
      tag,
      summary: "Get the model catalogue",
      description: "Which models a voice service may use, and which an economy service may not. `builtin` suits both.",
      reply: ModelCatalogue,
    },
    ({ actor }) => getCatalogue(actor),
  ),
  route(
    { method: "put", path, tag, summary: "Replace the model catalogue", body: CatalogueEdit, reply: ModelCatalogue },
    ({ actor, body }) => setCatalogue(actor, body.entries),
  ),
];
