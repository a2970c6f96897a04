import type { Page } from "@/lib/platform/schema";

/** Every row of a list that is known to be short, for a select or the command menu. */
export async function allPages<Row>(
  fetchPage: (query: { limit: number; cursor?: string }) => Promise<{ data?: Page<Row> }>,
): Promise<Row[]> {
  const rows: Row[] = [];
  let cursor: string | undefined;
  do {
    const { data: page } = await fetchPage({ limit: 100, cursor });
    rows.push(...(page?.data ?? []));
    cursor = page?.next_cursor ?? undefined;
  } while (cursor);
  return rows;
}
