import type { HttpBindings } from "@hono/node-server";
import type { Context } from "hono";
import type { z } from "zod";
import { cleanJson } from "../clean";
import { Refusal } from "../errors";
import { isId } from "../ids";
import { validate } from "../validate";
import { readJson } from "./body";

export interface HttpEnv {
  Bindings: HttpBindings;
  Variables: { requestId: string };
}
export type HttpContext = Context<HttpEnv>;

/** One operation: what is validated and what the OpenAPI document says, from the same schemas. */
export interface Operation<Params = z.ZodObject, Query = z.ZodObject, Body = z.ZodType, Reply = z.ZodType> {
  method: "get" | "post" | "put" | "patch" | "delete";
  /** Under /api/v1, such as `/keys/{id}`. A parameter called `path` may hold slashes. */
  path: string;
  tag: string;
  summary: string;
  description?: string;
  /** Whether pages of any origin may call it, as an end user's browser does. Cookies never count there. */
  crossOrigin?: boolean;
  params?: Params;
  query?: Query;
  body?: Body;
  /** The body may be larger, and keeps its NULs, which tell a file's encoding. The handler cleans what it stores. */
  holdsFiles?: boolean;
  /** Described only: the handler reads these itself. */
  headers?: z.ZodObject;
  form?: z.ZodObject;
  /** By default 200, or 204 where there is nothing to send. */
  status?: 101 | 200 | 201;
  reply?: Reply;
  /** Replies other than JSON, by media type. The handler returns them as a Response. */
  otherReplies?: Record<string, z.ZodType>;
}

/** Says who is calling, or refuses. It runs before anything is read or validated. */
export interface Guard<Caller> {
  /** Names of the security schemes, any one of which will do. */
  schemes: string[];
  identify(http: HttpContext): Promise<Caller>;
}

export interface Endpoint {
  operation: Operation;
  schemes: string[];
  handle(http: HttpContext): Promise<Response>;
}

type Call<Caller, Params, Query, Body> = Caller & {
  params: z.output<Params>;
  query: z.output<Query>;
  body: z.output<Body>;
  http: HttpContext;
};

export type DefineEndpoint<Caller> = <
  Params extends z.ZodObject,
  Query extends z.ZodObject,
  Body extends z.ZodType,
  Reply extends z.ZodType = z.ZodVoid,
>(
  operation: Operation<Params, Query, Body, Reply>,
  handler: (call: Call<Caller, Params, Query, Body>) => Promise<z.output<Reply> | Response>,
) => Endpoint;

export function endpointsGuardedBy<Caller extends object>(guard: Guard<Caller>): DefineEndpoint<Caller> {
  return (operation, handler) => ({
    operation,
    schemes: guard.schemes,
    async handle(http) {
      const caller = await guard.identify(http);
      const parts = {
        params: operation.params && pathParameters(operation.params, http),
        query: operation.query && validate(operation.query, givenQuery(http), "query"),
        body: operation.body && validate(operation.body, await readJson(http.env.incoming, operation), "body"),
      };
      const reply = await handler({ ...caller, ...parts, http } as Parameters<typeof handler>[0]);
      if (reply instanceof Response) return reply;
      if (!operation.reply) return http.body(null, 204);
      return http.json(reply as object, operation.status === 201 ? 201 : 200);
    },
  });
}

export const publicRoute = endpointsGuardedBy({ schemes: [], identify: async () => ({}) });

function pathParameters(schema: z.ZodObject, http: HttpContext): unknown {
  const given = cleanJson<Record<string, string>>(http.req.param());
  for (const [name, value] of Object.entries(given)) {
    if ((schema.shape[name] as z.ZodType).meta()?.format !== "uuid") continue;
    if (!isId(value)) throw new Refusal("not_found", "not_found", `Nothing has the id "${value}". Ids are UUIDs.`);
    given[name] = value.toLowerCase();
  }
  return validate(schema, given, "path");
}

/** A blank parameter counts as absent, as forms and URL builders leave them. */
function givenQuery(http: HttpContext): unknown {
  return cleanJson(Object.fromEntries(Object.entries(http.req.query()).filter(([, value]) => value !== "")));
}
