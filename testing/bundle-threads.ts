export { bundleThreads as setup } from "@/scripts/steps/bundle.mjs";
