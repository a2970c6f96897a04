import { WebAddress } from "@/lib/agents/connections/auth-schema";
import { listOf, recordOf, textOf, type Json } from "./references";

/** The address that a list of servers names, with each variable at its default. It may be relative. */
export function serverOf(servers: unknown): string | undefined {
  const addresses = listOf(servers).map((server) => {
    const { url, variables } = recordOf(server);
    const defaultOf = (whole: string, name: string) => String(recordOf(recordOf(variables)[name]).default ?? whole);
    return textOf(url)
      .replace(/\{([^{}]+)\}/g, defaultOf)
      .replace(/(?<=.)\/$/, "");
  });
  return addresses.find((address) => !address.startsWith("http://")) ?? addresses[0];
}

export function serverOfSwagger({ host, basePath, schemes }: Json): string {
  const isPlain = listOf(schemes).includes("http") && !listOf(schemes).includes("https");
  const path = textOf(basePath).replace(/^(?!\/)/, "/");
  return textOf(host) ? `${isPlain ? "http" : "https"}://${textOf(host)}${path}` : path;
}

/** An address that a stranger's document gives, if it is whole and cannot carry one of our secrets away. */
export function addressFrom(given: string, base: string | undefined): string | undefined {
  if (/[{}]/.test(given) || !URL.canParse(given, base)) return undefined;
  const { href } = new URL(given, base);
  return !/(?:env|scope):/.test(href) && WebAddress.safeParse(href).success ? href : undefined;
}
