import type { Access, FieldRestriction } from "@/lib/agents/connections/access-schema";
import type { Connection } from "@/lib/agents/connections/connection";
import { scopedEntities } from "./operation";
import { describeScope } from "./ownership";

/** A model learns of any further one when it tries it. */
const MOST_NAMED = 40;

/** The rules, for a model to plan by. They are enforced whether it heeds them or not, and are the same for every user. */
export function describeRules(connection: Connection): string {
  const { access, spec } = connection;
  const injected = Object.values(spec.contextInjection).map(({ field, in: place }) => {
    if (place === "path") return `Leave {${field}} in a path as it is. It is filled in for you.`;
    const isVariable = place === "body" && spec.protocol === "rest" && spec.format === "graphql";
    return isVariable ? `The variable $${field} is filled in for you.` : `${field} is added for you. Never ask for it.`;
  });
  const rows = scopedEntities(access).map((entity) => {
    const { label, matches } = describeScope(connection, entity);
    const fields = matches.map(({ field }) => field).join(" and ");
    return `${entity}: you reach only ${label}. Where you choose the fields of a reply, include ${fields}.`;
  });
  const lookups = access.alternativeLookups.map(({ restrictedField, alternativeEndpoint, description = "" }) =>
    `In place of ${restrictedField}, use ${alternativeEndpoint}. ${description}`.trim(),
  );
  const lines = [
    ...describeTiers(access),
    ...access.fieldRestrictions.map(describeField),
    ...lookups,
    ...rows,
    ...injected,
  ];
  return lines.map((line) => `- ${line}`).join("\n");
}

function describeTiers({ endpoints, unlisted }: Access): string[] {
  const listing = (lead: string, ...tiers: string[]) => {
    const keys = Object.keys(endpoints).filter((key) => tiers.includes(endpoints[key]?.confirm ?? "allow"));
    const more = keys.length > MOST_NAMED ? `, and ${keys.length - MOST_NAMED} more` : "";
    return keys.length > 0 ? [`${lead}: ${keys.slice(0, MOST_NAMED).join(", ")}${more}.`] : [];
  };
  const closed = Object.entries(unlisted).flatMap(([kind, tier]) => (tier === "never" ? kind : []));
  return [
    ...listing("Needs the user's approval", "confirm", "review"),
    ...listing("Never allowed", "never"),
    ...closed.map((kind) => `No ${kind} are allowed but those that the connection lists.`),
  ];
}

function describeField({ entity, field, policy, redact }: FieldRestriction): string {
  const consequences = {
    never_retrieve: "is withheld from you, and you cannot search or sort by it",
    retrieve_but_redact: "is for your own use. The user sees [REDACTED] in its place",
    role_gated: `is withheld unless the user's role allows it${redact === false ? "" : ", and is then for your own use"}`,
  };
  return `${entity}.${field} ${consequences[policy]}.`;
}
