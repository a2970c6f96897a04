export interface TreeRow {
  path: string;
  name: string;
  depth: number;
  isFolder: boolean;
}

/** The rows on show, in order. At each level files come first, so the prompt and the manifest lead. */
export function treeRows(paths: string[], isOpen: (folder: string) => boolean, under = ""): TreeRow[] {
  const depth = under.split("/").length - 1;
  const rests = paths.filter((path) => path.startsWith(under)).map((path) => path.slice(under.length));
  const files = rests.filter((rest) => !rest.includes("/"));
  const folders = new Set(rests.filter((rest) => rest.includes("/")).map((rest) => rest.slice(0, rest.indexOf("/"))));

  return [
    ...files.sort(byName).map((name) => ({ path: under + name, name, depth, isFolder: false })),
    ...[...folders].sort(byName).flatMap((name) => {
      const path = under + name;
      const inner = isOpen(path) ? treeRows(paths, isOpen, `${path}/`) : [];
      return [{ path, name, depth, isFolder: true }, ...inner];
    }),
  ];
}

const byName = new Intl.Collator("en", { numeric: true }).compare;
