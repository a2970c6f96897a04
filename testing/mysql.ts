import { execFile, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { createConnection, type Connection } from "mysql2/promise";
import { vi } from "vitest";
import { freePorts } from "./s3";

/** Where .ci/run has installed MySQL, its absence fails the tests rather than skips them. */
export const hasMysql =
  Boolean(process.env.REQUIRE_MYSQL) || /MySQL|conda-forge/.test(String(spawnSync("mysqld", ["--version"]).stdout));

export interface MysqlServer {
  port: number;
  /** Signed in as root. It takes several statements at once. */
  root: Connection;
  stop(): Promise<void>;
}

/** A real MySQL server, on loopback alone, which offers TLS with this certificate. */
export async function startMysql({ key, cert }: { key: string; cert: string }): Promise<MysqlServer> {
  const folder = mkdtempSync(path.join(tmpdir(), "switchboard-mysql-"));
  const inFolder = (name: string) => path.join(folder, name);
  writeFileSync(inFolder("key.pem"), key);
  writeFileSync(inFolder("cert.pem"), cert);
  const [port = 0] = await freePorts(1);
  const flags = [
    ...["--no-defaults", `--user=${userInfo().username}`, `--datadir=${inFolder("data")}`],
    ...["--skip-log-bin", "--performance-schema=OFF", "--innodb-buffer-pool-size=16M", "--innodb-doublewrite=OFF"],
    ...[`--ssl-key=${inFolder("key.pem")}`, `--ssl-cert=${inFolder("cert.pem")}`],
  ];
  await promisify(execFile)("mysqld", [...flags, "--initialize-insecure"]);

  const place = ["--bind-address=127.0.0.1", `--port=${port}`, `--socket=${inFolder("socket")}`, "--mysqlx=OFF"];
  const server = spawn("mysqld", [...flags, ...place], { stdio: "ignore" });
  const closed = once(server, "close");
  async function stop(): Promise<void> {
    server.kill("SIGKILL");
    await closed;
    rmSync(folder, { recursive: true, force: true });
  }

  const signIn = () => createConnection({ host: "127.0.0.1", port, user: "root", multipleStatements: true });
  const root = await vi
    .waitFor(signIn, { timeout: 60_000, interval: 200 })
    .catch((error) => stop().then(() => Promise.reject(error)));
  return { port, root, stop: () => root.end().finally(stop) };
}
