import { keepPreviousData, useInfiniteQuery, type QueryKey, type UseQueryResult } from "@tanstack/react-query";
import type { Page } from "@/lib/platform/schema";

export interface PagedList<Row> {
  /** Undefined until the first page has come. */
  rows: Row[] | undefined;
  error: Error | null;
  hasMore: boolean;
  isLoadingMore: boolean;
  loadMore: () => void;
  retry: () => void;
}

const WHILE_CHANGING_MS = 3000;

/**
 * A list route, read a page at a time. When the key changes the old rows stay until the new ones come.
 * It is read again for as long as one of its rows `isChanging`.
 */
export function usePagedList<Row>(
  queryKey: QueryKey,
  fetchPage: (cursor: string | undefined) => Promise<Page<Row>>,
  isChanging: (row: Row) => boolean = () => false,
): PagedList<Row> {
  const query = useInfiniteQuery({
    queryKey: [...queryKey, "pages"],
    queryFn: ({ pageParam }) => fetchPage(pageParam),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.next_cursor,
    placeholderData: keepPreviousData,
    refetchInterval: ({ state }) => state.data?.pages.some(({ data }) => data.some(isChanging)) && WHILE_CHANGING_MS,
  });

  return {
    rows: query.data?.pages.flatMap((page) => page.data),
    error: query.error,
    hasMore: query.hasNextPage,
    isLoadingMore: query.isFetchingNextPage,
    loadMore: () => void query.fetchNextPage({ cancelRefetch: false }),
    retry: () => void query.refetch(),
  };
}

/** A list that was read whole, or the `rows` of it that a filter left. */
export function wholeList<Row>({ data, error, refetch }: UseQueryResult<Row[]>, rows = data): PagedList<Row> {
  return { rows, error, hasMore: false, isLoadingMore: false, loadMore: refetch, retry: refetch };
}
