import { bundle } from "@/scripts/steps/bundle.mjs";

export function setup(): Promise<void> {
  return bundle({ "test-replica": "testing/replica-main.ts" });
}
