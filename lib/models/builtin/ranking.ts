/** The search that the builtin provider needs. It lives in a higher layer, so the caller hands it in. */
export interface Ranking {
  buildIndex<T>(items: T[], textOf: (item: T) => string): Index<T>;
}

export interface Index<T> {
  /** Only plausibly relevant items, best first, scored from 0 to 1. `meaning` is the cosine, if there is one. */
  search(query: string, limit: number): Promise<{ item: T; score: number; meaning: number | null }[]>;
}
