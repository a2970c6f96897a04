import { z } from "zod";
import { namesSecret } from "@/lib/access/secrets/schema";

/** A text in which `env:NAME` and `scope:NAME` stand for secrets. */
export const WithSecrets = z.string().min(1);

export const HeaderName = z.string().regex(/^[\w!#$%&'*+.^`|~-]+$/, "must be a header's name, such as X-Api-Key");

/** One that comes from a secret can be checked only when it is used. */
export const WebAddress = WithSecrets.refine(
  (address) => namesSecret(address) || (/^https?:\/\//i.test(address) && URL.canParse(address)),
  "must be an address that starts with https:// or http://",
);

const placement = { header: HeaderName.optional(), prefix: z.string().optional() };

const Bearer = z.strictObject({ type: z.literal("bearer"), token: WithSecrets, ...placement });

const ApiKey = z.strictObject({
  type: z.literal("api_key"),
  token: WithSecrets,
  ...placement,
  query: z.string().min(1).optional().describe("Sends the key as this query parameter, in place of a header."),
});

const Header = z.strictObject({ type: z.literal("header"), token: WithSecrets, ...placement });

const Basic = z
  .strictObject({
    type: z.literal("basic"),
    username: WithSecrets.optional(),
    password: z.string().optional(),
    token: WithSecrets.optional().describe("`user:password`, as it is or in base64."),
    ...placement,
  })
  .refine((auth) => !auth.username !== !auth.token, 'needs either "username" and "password", or "token"');

const OAuth2 = z
  .strictObject({
    type: z.literal("oauth2"),
    token: WithSecrets.optional().describe("An access token that you already have."),
    tokenUrl: WebAddress.optional(),
    clientId: WithSecrets.optional(),
    clientSecret: WithSecrets.optional(),
    refreshToken: WithSecrets.optional().describe("Without one, the grant is client credentials."),
    scopes: z.array(z.string().min(1)).optional(),
    audience: z.string().min(1).optional(),
    clientAuth: z.enum(["basic", "body"]).optional().describe("Where the client's secret goes. Both are tried."),
    ...placement,
  })
  .refine(
    (auth) => (auth.tokenUrl ? auth.clientId || auth.refreshToken : auth.token),
    'needs either "token", or "tokenUrl" with "clientId" and "clientSecret"',
  );
export type OAuth2 = z.output<typeof OAuth2>;

const None = z.strictObject({ type: z.literal("none") });

export const Auth = z.discriminatedUnion("type", [Bearer, ApiKey, Header, Basic, OAuth2, None], {
  error: ({ code }) =>
    code === "invalid_union" ? "must be bearer, api_key, header, basic, oauth2 or none" : undefined,
});
export type Auth = z.output<typeof Auth>;
