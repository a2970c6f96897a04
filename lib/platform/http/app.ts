import { Hono, type MiddlewareHandler } from "hono";
import { Refusal } from "../errors";
import { newId } from "../ids";
import type { Endpoint, HttpEnv } from "./endpoint";
import { errorReply } from "./errors";

/** Serves endpoints under a prefix. Every reply has a request id, and every failure the one error shape. */
export function createApp(prefix: string, endpoints: Endpoint[]): Hono<HttpEnv> {
  const app = new Hono<HttpEnv>({ strict: false });

  app.use((http, next) => {
    const requestId = newId();
    http.set("requestId", requestId);
    // On Node's response, so that they also reach replies that are streamed past Hono.
    http.env.outgoing.setHeader("X-Request-Id", requestId);
    http.env.outgoing.setHeader("X-Content-Type-Options", "nosniff");
    refuseDetour(http.env.incoming.url);
    return next();
  });

  for (const { operation, handle } of endpoints) {
    const path = operation.path.replace(/\{(\w+)\}/g, ":$1").replace(":path", ":path{.+}");
    if (operation.crossOrigin) app.on([operation.method, "options"], prefix + path, allowAnyOrigin);
    app.on(operation.method, prefix + path, handle);
  }

  app.notFound(({ req }) => {
    const message = `There is no route ${req.method} ${req.path}. ${prefix}/openapi.json lists them all.`;
    throw new Refusal("not_found", "unknown_route", message);
  });
  app.onError((error, http) => {
    const { status, body } = errorReply(error, http.get("requestId"));
    return http.json(body, status);
  });
  return app;
}

/** A URL is resolved before it is routed, so `DELETE /agents/{id}/files/..` would otherwise delete the agent. */
function refuseDetour(url = ""): void {
  if (!/^[^?]*(\\|\/(\.|%2e){1,2}(\/|\?|$))/i.test(url)) return;
  throw new Refusal("invalid", "invalid_path", 'A path may hold neither a backslash nor "." or ".." between slashes.');
}

const allowAnyOrigin: MiddlewareHandler<HttpEnv> = async (http, next) => {
  if (!http.req.header("origin")) return next();
  http.env.outgoing.setHeader("Access-Control-Allow-Origin", "*");
  http.env.outgoing.setHeader("Access-Control-Expose-Headers", "*");
  if (http.req.method !== "OPTIONS") return next();
  // A wildcard does not cover Authorization.
  return http.body(null, 204, { "Access-Control-Allow-Headers": "*, Authorization", "Access-Control-Max-Age": "7200" });
};
