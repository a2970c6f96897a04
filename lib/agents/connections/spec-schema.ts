import { z } from "zod";
import { isRecord } from "@/lib/platform/clean";
import { Auth, HeaderName, WebAddress, WithSecrets } from "./auth-schema";

export const ConnectionName = z
  .string()
  .regex(/^[A-Za-z0-9][\w.-]{0,63}$/, "must be up to 64 letters, digits, dots, dashes and underscores");

export const Format = z.enum(
  ["rest", "openapi", "graphql", "grpc", "aws-api"],
  "must be rest, openapi, graphql, grpc or aws-api",
);
export type Format = z.infer<typeof Format>;

export const Injection = z
  .strictObject({
    in: z.enum(["header", "query", "path", "body"]),
    field: z.string().min(1),
    required: z.boolean().default(false),
  })
  .refine((rule) => rule.in !== "header" || HeaderName.safeParse(rule.field).success, {
    path: ["field"],
    message: "must be a header's name, such as X-Tenant-Id",
  });
export type Injection = z.output<typeof Injection>;

export const Sync = z.strictObject({
  auto: z.boolean().default(true),
  frequency: z.enum(["on_push", "manual", "hourly", "daily", "weekly"]).default("on_push"),
  notify_drift: z.boolean().default(true),
});

export const EndpointFilter = z.strictObject({
  tags: z.array(z.string().min(1)).optional(),
  include_paths: z.array(z.string().min(1)).optional(),
  exclude_paths: z.array(z.string().min(1)).optional(),
});
export type EndpointFilter = z.output<typeof EndpointFilter>;

/** How values are written on the wire. */
const Wire = z.strictObject({
  bodyEncoding: z.enum(["json", "form", "multipart", "text"]).optional().describe("Of `data`. By default json."),
  contentType: z.string().min(1).optional().describe("In place of the encoding's own."),
  lists: z.enum(["repeat", "comma", "brackets"]).optional().describe("a=1&a=2 (the default), a=1,2 or a[]=1&a[]=2."),
  headerParams: z.array(HeaderName).optional().describe("The `params` that are sent as headers."),
});
export type Wire = z.output<typeof Wire>;

const Aws = z.strictObject({
  service: z.string().min(1),
  region: WithSecrets,
  accessKeyId: WithSecrets,
  secretAccessKey: WithSecrets,
  sessionToken: WithSecrets.optional(),
  targetPrefix: z.string().min(1).optional().describe("For a service that names its actions in X-Amz-Target."),
  jsonVersion: z.enum(["1.0", "1.1"]).optional(),
});

const shared = {
  $schema: z.string().optional(),
  name: z.string().optional().describe("For people. The folder names the connection."),
  description: z.string().max(2000).optional(),
  auth: Auth.optional(),
  headers: z.record(HeaderName, z.string()).default({}).describe("Sent with every request."),
  contextInjection: z.record(z.string().min(1), Injection).default({}).describe("By key of the scope's context."),
  timeoutMs: z.int().min(1).max(600_000).optional(),
};

export const ApiSpec = z
  .strictObject({
    protocol: z.literal("rest"),
    format: Format.default("rest"),
    baseUrl: WebAddress,
    specUrl: z.string().min(1).optional(),
    testPath: z.string().optional(),
    sync: Sync.optional(),
    filter: EndpointFilter.optional(),
    ...shared,
    ...Wire.shape,
    endpoints: z.record(z.string(), Wire).default({}).describe('Exceptions to the above, by "POST /path".'),
    aws: Aws.optional(),
  })
  .refine((spec) => spec.format !== "aws-api" || spec.aws, { path: ["aws"], message: "is required for aws-api" });
export type ApiSpec = z.output<typeof ApiSpec>;

const McpServer = z
  .strictObject({
    protocol: z.literal("mcp"),
    transport: z.enum(["stdio", "sse", "http"]),
    command: z.string().min(1).optional(),
    args: z.array(z.string()).default([]),
    env: z.record(z.string().regex(/^[A-Za-z_]\w*$/, "must be a variable's name"), z.string()).default({}),
    url: WebAddress.optional(),
    trust: z.boolean().default(false),
    tools: z.array(z.string().min(1)).optional().describe("The only ones of its tools that are offered."),
    ...shared,
  })
  .superRefine((spec, context) => {
    const needed = spec.transport === "stdio" ? "command" : "url";
    if (!spec[needed])
      context.addIssue({ code: "custom", path: [needed], message: `is required for ${spec.transport}` });
  });
export type McpSpec = z.output<typeof McpServer>;

/** `spec.json`. */
export const Spec = z.preprocess(
  (spec) => withProtocol(spec, "rest"),
  z.discriminatedUnion("protocol", [ApiSpec, McpServer], {
    error: ({ code }) => (code === "invalid_union" ? "must be rest or mcp" : undefined),
  }),
);
export type Spec = ApiSpec | McpSpec;

/** The manifest's `mcp`. */
export const McpSettings = z.strictObject({
  servers: z
    .record(
      ConnectionName,
      z.preprocess((spec) => withProtocol(spec, "mcp"), McpServer),
    )
    .default({}),
});

function withProtocol(spec: unknown, usual: Spec["protocol"]): unknown {
  if (!isRecord(spec)) return spec;
  const protocol = spec.protocol ?? (spec.transport || spec.command ? "mcp" : usual);
  if (protocol !== "mcp") return { ...spec, protocol };
  return { ...spec, protocol, transport: spec.transport ?? (spec.command ? "stdio" : "http") };
}
