import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:net";
import type { IssuedInvitation } from "@/lib/access/members/schema";
import type { Tenant } from "@/lib/access/workspaces/schema";
import { Refusal } from "@/lib/platform/errors";
import { createApi, type Api, type Server } from "../api/client";
import type { Cli } from "../cli";
import { ownPath } from "../folder/own-files";
import { dim } from "../terminal/text";
import { launchInstance, type Instance } from "./launch";
import { instances, LOCAL, runningInstance } from "./record";

const USUAL_PORT = 3000;

/** Runs an instance whose data lies under the folder, with one workspace that lasts from run to run. */
export async function startLocalInstance(cli: Cli, root: string, port: number | undefined): Promise<Instance> {
  const running = runningInstance(root);
  if (running && (await takesKey(running))) {
    throw new Refusal("conflict", "already_running", `dev already serves this folder at ${running.url}.`);
  }
  const earlier = instances.get(root, LOCAL);
  const dataDir = ownPath(root, "data");
  const hasData = existsSync(dataDir);
  const adminToken = cli.host.env.SWITCHBOARD_ADMIN_TOKEN?.trim() || randomBytes(32).toString("base64url");

  cli.out.aside(dim(`Starting Switchboard, with its data in ${dataDir}…`));
  const instance = await launchInstance(cli, {
    PORT: port?.toString() ?? (cli.host.env.PORT || String(await portOrAny(earlier?.port ?? USUAL_PORT))),
    HOST: "127.0.0.1",
    SWITCHBOARD_DATA_DIR: dataDir,
    SWITCHBOARD_ADMIN_TOKEN: adminToken,
    // A shell may hold these for another instance.
    DATABASE_URL: undefined,
    SWITCHBOARD_SECRET: undefined,
    SWITCHBOARD_PUBLIC_URL: undefined,
  });

  try {
    const { url, pid } = instance;
    const canReturn = earlier && (await takesKey({ url, key: earlier.key }));
    if (hasData && earlier && !canReturn) cli.out.warn("dev's key no longer works, so it starts a new workspace.");
    const key = canReturn ? earlier.key : await newWorkspaceKey({ url, key: adminToken });
    const record = { key, port: Number(new URL(url).port || 80) };
    instances.set(root, LOCAL, { ...record, pid });
    return { ...instance, stop: () => instance.stop().then(() => instances.set(root, LOCAL, record)) };
  } catch (error) {
    await instance.stop();
    throw error;
  }
}

/** A link that makes an owner's account for this address. Undefined once it has one. */
export async function invitationFor(api: Api, email: string): Promise<string | undefined> {
  try {
    return (await api.send<IssuedInvitation>("POST", "/invitations", { body: { email, role: "owner" } })).url;
  } catch (error) {
    if (error instanceof Refusal && error.code === "already_a_member") return undefined;
    throw error;
  }
}

async function newWorkspaceKey(admin: Server): Promise<string> {
  return (await createApi(admin).send<Tenant>("POST", "/admin/tenants", { body: { name: "Development" } })).api_key;
}

function takesKey(server: Server): Promise<boolean> {
  return createApi(server)
    .get("/workspace")
    .then(Boolean, () => false);
}

/** The port if it is free, and otherwise 0, for the system to choose one. */
async function portOrAny(port: number): Promise<number> {
  const probe = createServer();
  try {
    await once(probe.listen(port, "127.0.0.1"), "listening");
    await once(probe.close(), "close");
    return port;
  } catch {
    return 0;
  }
}
