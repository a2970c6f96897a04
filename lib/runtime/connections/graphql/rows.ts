import type { ApiConnection } from "@/lib/agents/connections/connection";
import type { ToolSetting } from "../../tools/tool";
import type { Operation } from "../access/operation";
import { describeScope } from "../access/ownership";
import { idsNamedIn } from "../access/row-checks";
import { send } from "../send";

/** The rows that a mutation names by id. Each is read by the usual query for one row, such as `deal(id: 7)`. */
export function rowsNamedIn(
  input: unknown,
  { subject: entity, writes }: Operation,
  path: string,
  connection: ApiConnection,
  setting: ToolSetting,
): Operation["addressed"] {
  if (!entity || !writes) return [];
  const lookup = entity.charAt(0).toLowerCase() + entity.slice(1);
  const fields = describeScope(connection, entity).matches.map(({ field }) =>
    field.split(".").reduceRight((inner, outer) => `${outer} { ${inner} }`),
  );
  return idsNamedIn(input, entity).map((id) => ({
    entity,
    async read(signal) {
      const query = `{ ${lookup}(id: ${JSON.stringify(id)}) { ${fields.join(" ")} } }`;
      return (await send({ method: "POST", path, data: { query } }, { connection, setting, signal })).body;
    },
  }));
}
