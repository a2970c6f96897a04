import { z } from "zod";
import { Provider } from "@/lib/models/language/schema";

export const CatalogueEntry = z
  .strictObject({
    provider: z.union([Provider, z.null()]).default(null).describe("Null for any provider."),
    model: z.string().trim().min(1).max(200).describe("A name, or a pattern in which `*` stands for any text."),
    voice: z.boolean().default(false).describe("Quick enough for a call."),
    premium: z.boolean().default(false).describe("Too dear for an economy service."),
  })
  .meta({ id: "CatalogueEntry" });
export type CatalogueEntry = z.output<typeof CatalogueEntry>;

export const ModelCatalogue = z
  .object({
    entries: z.array(CatalogueEntry).describe("The most specific match decides. A model with none is neither."),
    is_default: z.boolean().describe("True until someone edits it. The defaults are a judgement, not a measurement."),
  })
  .meta({ id: "ModelCatalogue" });
export type ModelCatalogue = z.output<typeof ModelCatalogue>;

export const CatalogueEdit = z.object({
  entries: z.array(CatalogueEntry).max(500).nullable().describe("The whole list, or null to return to the defaults."),
});
