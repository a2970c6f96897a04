import { authorize, type Actor } from "@/lib/access/actor";
import { settings } from "@/lib/platform/settings";
import { driverInForce } from "./drivers";
import type { SandboxStatus } from "./schema";

export async function sandboxStatus(actor: Actor, image?: string): Promise<SandboxStatus> {
  authorize(actor, "workspace.read");
  const { SWITCHBOARD_SANDBOX_IMAGES, SWITCHBOARD_SANDBOX_MEMORY_MB, SWITCHBOARD_SANDBOX_DISK_MB } = settings();
  return {
    ...(await driverInForce(image)),
    images: SWITCHBOARD_SANDBOX_IMAGES,
    max_memory_mb: SWITCHBOARD_SANDBOX_MEMORY_MB,
    max_disk_mb: SWITCHBOARD_SANDBOX_DISK_MB,
  };
}
