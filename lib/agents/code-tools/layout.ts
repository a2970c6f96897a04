/** `tools/<name>/tool.json`, or `tools/<name>.json`. */
export const TOOL_SPEC_PATHS = /^tools\/(?:([^/]+)\/tool|(?!(?:package(?:-lock)?|[tj]sconfig)\.json$)([^/]+))\.json$/;
export const TOOL_SCRIPT_PATHS = /^tools\/.+\.[mc]?[jt]s$/;
/** What else a handler may import or read. */
export const TOOL_TEXT_PATHS = /^tools\/.+\.(py|json|txt|csv|tsv|md|ya?ml|toml|xml|html|sql|sh)$/;

const HANDLER_PATHS = /^tools\/([^/]+)\/handler\.(ts|js|mjs|py)$/;
export const FLAT_HANDLER_PATHS = /^tools\/[A-Za-z][\w-]*\.(ts|js|mjs|py)$/;
const HANDLER_ENDINGS = ["ts", "js", "mjs", "py"];

export function toolNameIn(specPath: string): string {
  const [, folder, file] = TOOL_SPEC_PATHS.exec(specPath) ?? [];
  return folder ?? file ?? "";
}

/** Where the handler of a tool may lie. The first is the usual place. */
export function handlerPathsFor(specPath: string): string[] {
  const name = toolNameIn(specPath);
  const stem = specPath === `tools/${name}.json` ? `tools/${name}` : `tools/${name}/handler`;
  return HANDLER_ENDINGS.map((ending) => `${stem}.${ending}`);
}

/** The tool that a file is the handler of, going by its path alone. */
export function toolHandledBy(path: string): string | undefined {
  return HANDLER_PATHS.exec(path)?.[1];
}

/** The tool that a file would belong to, if there is one of that name. Files of no tool are shared by all. */
export function claimantOf(path: string): string {
  const [, first = "", second] = path.split("/");
  return second === undefined ? first.replace(/\.[^.]*$/, "") : first;
}
