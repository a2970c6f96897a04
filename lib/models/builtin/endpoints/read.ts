import { endpointInputs, type EndpointInputs } from "../../language/endpoint-inputs";
import { surfaceSections } from "../../language/surface";

const CONNECTION = /^<connection name="([^"]+)">\n(.*?)\n<\/connection>$/gms;
const FILLED_IN = /^- (?:Leave \{(.+?)\} in a path|The variable \$(\w+) is filled in|(\S+) is added for you)/gm;
/** Each is embedded before the first reply. */
const MOST_ENDPOINTS = 300;

/** One thing that the tool `request` can do, as the system message describes it. */
export interface Endpoint {
  connection: string;
  /** What people call the system, such as "Acme Billing". */
  title: string;
  /** A method, or `query` or `mutation`. */
  verb: string;
  /** A path, or the name of a GraphQL field. */
  target: string;
  summary: string;
  inputs: EndpointInputs;
  /** The names of the values that the scope's context supplies. */
  filledIn: string[];
}

export function readEndpoints(instructions: string): Endpoint[] {
  const endpoints = [...instructions.matchAll(CONNECTION)].flatMap(([, connection = "", text = ""]) => {
    const title = /^# (.+)/m.exec(text)?.[1] ?? connection;
    const filledIn = [...text.matchAll(FILLED_IN)].map((match) => match.slice(1).join(""));
    const offered = surfaceSections(text).filter(({ isExcluded }) => !isExcluded);
    return offered.map(({ key, summary, text: section }) => {
      const [verb = "", target = ""] = key.split(" ");
      const prose = /^(?:- `|Returns:|Example:|Data:)/.test(summary) ? "" : summary;
      return { connection, title, verb, target, summary: prose, inputs: endpointInputs(key, section), filledIn };
    });
  });
  // Only a language model can write a GraphQL operation.
  return endpoints.filter(({ target, inputs }) => target.startsWith("/") || inputs.example).slice(0, MOST_ENDPOINTS);
}
