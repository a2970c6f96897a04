import { QueryClient } from "@tanstack/react-query";
import { mayPass } from "./error";

export function createQueryClient(): QueryClient {
  return new QueryClient({
    defaultOptions: {
      // The server is often on this machine, where the browser's idea of being offline means nothing.
      queries: { networkMode: "always", retry: (failures, error) => failures < 2 && mayPass(error) },
      mutations: { networkMode: "always" },
    },
  });
}
