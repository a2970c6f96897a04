import { useState } from "react";

interface Row<Item> {
  key: number;
  item: Item;
  set: (item: Item) => void;
  remove: () => void;
}

/** Items with keys of their own, so that what is half typed in one stays with it when another is removed. */
export function useRows<Item>(initial: Item[], onChange: (items: Item[]) => void): [Row<Item>[], (item: Item) => void] {
  const [kept, setKept] = useState(() => initial.map((item, key) => ({ key, item })));

  function change(next: typeof kept): void {
    setKept(next);
    onChange(next.map(({ item }) => item));
  }

  const rows = kept.map(({ key, item }, index) => ({
    key,
    item,
    set: (next: Item) => change(kept.with(index, { key, item: next })),
    remove: () => change(kept.toSpliced(index, 1)),
  }));
  return [rows, (item) => change([...kept, { key: (kept.at(-1)?.key ?? -1) + 1, item }])];
}
