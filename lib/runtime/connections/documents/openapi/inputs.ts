import { HeaderName } from "@/lib/agents/connections/auth-schema";
import type { Wire } from "@/lib/agents/connections/spec-schema";
import type { Parameter } from "../api-document";
import { flatten } from "../parameters";
import { proseOf } from "../prose";
import { recordOf, textOf, type Json } from "./references";
import { placeAndNameOf } from "./security";
import type { Shapes } from "./shapes";
import { valueOf } from "./values";

/** HTTP itself sets these, or the connection's settings do. */
const OWN_HEADERS = /^(?:accept|authorization|content-length|content-type|cookie|host|user-agent)$/i;
const SEPARATORS: Record<string, string | undefined> = {
  csv: ",",
  ssv: " ",
  pipes: "|",
  spaceDelimited: " ",
  pipeDelimited: "|",
};

interface Context {
  shapes: Shapes;
  isSwagger: boolean;
  /** The parameters that carry credentials, which the model never gives. */
  credentialNames: Set<string>;
}

/** The parameters of an operation's path, query and headers. */
export function inputsOf(path: string, declared: Json[], context: Context): { parameters: Parameter[]; wire: Wire } {
  const offered = declared.filter((parameter) => !context.credentialNames.has(placeAndNameOf(parameter)));
  const inPlace = (place: string) => offered.filter((parameter) => parameter.in === place && textOf(parameter.name));
  // The path itself says which it has: documents forget some, and declare others that it lacks.
  const inPath = [...new Set(path.match(/(?<=\{)[^{}]+(?=\})/g))].map((name) => ({
    ...(declared.find((parameter) => parameter.in === "path" && parameter.name === name) ?? { name, type: "string" }),
    required: true,
  }));
  const inQuery = inPlace("query");
  const inHeader = inPlace("header").filter(
    ({ name }) => HeaderName.safeParse(name).success && !OWN_HEADERS.test(textOf(name)),
  );

  const styles = new Set(inQuery.flatMap((parameter) => listStyleOf(parameter, context) ?? []));
  const lists = styles.has("brackets") ? "brackets" : styles.has(",") && !styles.has("repeat") && "comma";
  const read = (parameters: Json[], place: Parameter["place"]) =>
    flatten(
      parameters.map((parameter) => readParameter(parameter, context, lists === "comma")),
      place,
    );
  return {
    parameters: [...read(inPath, "path"), ...read(inQuery, "query"), ...read(inHeader, "header")],
    wire: {
      ...(lists && { lists }),
      ...(inHeader.length > 0 && { headerParams: inHeader.map(({ name }) => textOf(name)) }),
    },
  };
}

function readParameter(parameter: Json, context: Context, joinsByComma: boolean): ReturnType<typeof valueOf> {
  const value = valueOf(context.shapes, textOf(parameter.name), schemaOf(parameter), parameter.required === true);
  const described = { ...value, description: proseOf(parameter.description) || value.description };
  if (parameter.content) return { ...described, traits: [...value.traits, "written as one JSON text"] };

  const style = parameter.in === "query" ? listStyleOf(parameter, context) : undefined;
  const mustBeJoined = style?.length === 1 && !(style === "," && joinsByComma);
  return mustBeJoined
    ? { ...described, traits: [...value.traits, `written as one text joined by "${style}"`] }
    : described;
}

/** Swagger 2 writes a parameter's type on the parameter itself. */
function schemaOf(parameter: Json): unknown {
  return parameter.schema ?? recordOf(Object.values(recordOf(parameter.content))[0]).schema ?? parameter;
}

/** "repeat", "brackets", or the sign between the items. Undefined for what is no list. */
function listStyleOf(parameter: Json, { shapes, isSwagger }: Context): string | undefined {
  if (parameter.content || shapes.of(schemaOf(parameter)).items === undefined) return undefined;
  if (isSwagger) return SEPARATORS[textOf(parameter.collectionFormat) || "csv"] ?? "repeat";
  if (parameter.style === "deepObject") return "brackets";
  const separator = SEPARATORS[textOf(parameter.style)];
  return (parameter.explode ?? !separator) ? "repeat" : (separator ?? ",");
}
