import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { onTestFinished } from "vitest";

export interface GitServer {
  host: string;
  /** Its one repository, which starts empty. */
  url: string;
  requests: string[];
  /** Runs git on that repository. */
  git(...args: string[]): string;
}

/** git's own HTTP backend, behind a check that the password is `token`. It ends with the test. */
export async function startGitServer(token: string): Promise<GitServer> {
  const root = mkdtempSync(path.join(tmpdir(), "switchboard-git-"));
  const git = (...args: string[]) =>
    execFileSync("git", ["--git-dir", path.join(root, "site.git"), ...args]).toString();
  git("init", "--bare", "--initial-branch=main");
  const requests: string[] = [];

  const server = createServer(async (request, response) => {
    requests.push(`${request.method} ${request.url}`);
    const login = Buffer.from(request.headers.authorization?.replace("Basic ", "") ?? "", "base64").toString();
    if (!login.endsWith(`:${token}`)) return response.writeHead(401, { "WWW-Authenticate": "Basic" }).end();

    const [PATH_INFO, QUERY_STRING] = (request.url ?? "").split("?");
    const backend = spawn("git", ["http-backend"], {
      env: {
        ...process.env,
        GIT_PROJECT_ROOT: root,
        GIT_HTTP_EXPORT_ALL: "1",
        REMOTE_USER: "tests",
        REQUEST_METHOD: request.method,
        CONTENT_TYPE: request.headers["content-type"],
        HTTP_CONTENT_ENCODING: request.headers["content-encoding"],
        PATH_INFO,
        QUERY_STRING,
      },
    });
    request.pipe(backend.stdin.on("error", () => {}));
    const reply = await buffer(backend.stdout);
    const bodyAt = reply.indexOf("\r\n\r\n");
    const head = reply.toString("utf8", 0, bodyAt).split("\r\n");
    const { Status = "200", ...headers } = Object.fromEntries(head.map((line) => line.split(": ")));
    response.writeHead(parseInt(Status), headers).end(reply.subarray(bodyAt + 4));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close().closeAllConnections();
    rmSync(root, { recursive: true, force: true });
  });

  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { host, url: `http://${host}/site.git`, requests, git };
}
