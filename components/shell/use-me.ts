import { useQuery, type UseQueryResult } from "@tanstack/react-query";
import { useEffect } from "react";
import { api, dataOf, SIGNED_OUT, type Schemas } from "@/components/api/client";
import { keepWorkspaceInTab } from "@/components/api/workspace";

/** Who is signed in, and where. Whenever the server says that nobody is, this leads to the sign-in page. */
export function useMe(): UseQueryResult<Schemas["Me"]> {
  useEffect(() => {
    addEventListener(SIGNED_OUT, goToLogin);
    return () => removeEventListener(SIGNED_OUT, goToLogin);
  }, []);

  return useQuery({ queryKey: ["me"], queryFn: fetchMe });
}

async function fetchMe(): Promise<Schemas["Me"]> {
  const me = await dataOf(api.GET("/me"));
  // The stored choice may be a workspace that the user has since left.
  if (me.workspace) keepWorkspaceInTab(me.workspace.id);
  return me;
}

function goToLogin(): void {
  const here = location.pathname + location.search;
  location.replace(here === "/" ? "/login" : `/login?next=${encodeURIComponent(here)}`);
}
