import { shellQuote } from "../../sandbox/shell-quote";
import { DIRECTORY, text, type Bench, type SandboxTool } from "./sandbox-tool";
import { runOrFail } from "./shell-tools";

// None of these can pass for an option, a forced push, or a URL with a password in it.
const WEB_URL = "https?://[^\\s/@]+/\\S*";
const NAME = "\\w[\\w./-]*";
const branchName = (description: string) => text(description, { pattern: `^${NAME}$` });

const NO_TOKEN = /could not read Username|Authentication failed/;

interface InFolder {
  directory?: string;
}

export const gitClone: SandboxTool<InFolder & { url: string; branch?: string }> = {
  description: "Clone a git repository from its https address.",
  properties: {
    url: text("Such as https://github.com/acme/site.git, with no credentials in it.", { pattern: `^${WEB_URL}$` }),
    directory: text("Where to put it. By default the top folder if that is empty, or else a new one.", {}),
    branch: branchName("By default the repository's main branch."),
  },
  required: ["url"],
  writes: true,
  summary: ({ url }) => `Clone ${url}`,
  run({ url, directory, branch }, bench) {
    const clone = `git clone ${branch ? `--branch ${shellQuote(branch)}` : ""} -- ${shellQuote(url)}`;
    const target = directory ? shellQuote(directory) : '$([ -z "$(ls -A)" ] && echo .)';
    return git(bench, "clone", [`${clone} ${target}`], { writes: true });
  },
};

export const gitStatus: SandboxTool<InFolder> = {
  description: "Show the git status: the branch, and which files have changed since the last commit.",
  properties: { directory: DIRECTORY },
  required: [],
  writes: false,
  summary: () => "Show the git status",
  run: ({ directory }, bench) =>
    git(bench, "status", ["git --no-optional-locks status --short --branch"], { directory, writes: false }),
};

export const gitDiff: SandboxTool<InFolder & { path?: string }> = {
  description: "Show the git diff: each line that has changed since the last commit, new files included.",
  properties: { path: text("Only this file or folder.", {}), directory: DIRECTORY },
  required: [],
  writes: false,
  summary: () => "Show the git diff",
  async run({ path, directory }, bench) {
    // An index of its own lets new files show, and leaves the repository's as it is.
    const lines = [
      "git rev-parse --git-dir >/dev/null",
      'export GIT_INDEX_FILE="$(mktemp -u)"',
      `trap 'rm -f "$GIT_INDEX_FILE"' EXIT`,
      "git read-tree HEAD 2>/dev/null || true",
      "git add --intent-to-add --ignore-removal .",
      `git diff -- ${shellQuote(path || ".")}`,
    ];
    return (await git(bench, "diff", lines, { directory, writes: false })) || "Nothing has changed.";
  },
};

export const gitCommit: SandboxTool<InFolder & { message: string }> = {
  description: "Commit all changes to git. It starts a repository if there is none.",
  properties: { message: text("The commit message."), directory: DIRECTORY },
  required: ["message"],
  writes: true,
  summary: ({ message }) => `Commit "${message.split("\n")[0]}"`,
  run({ message, directory }, bench) {
    const lines = [
      "git rev-parse --git-dir >/dev/null 2>&1 || git init --quiet",
      "git add --all",
      "if git diff --cached --quiet; then echo 'There is nothing to commit.'; exit; fi",
      `git commit --message ${shellQuote(message)}`,
    ];
    return git(bench, "commit", lines, { directory, writes: true });
  },
};

export const gitPush: SandboxTool<InFolder & { remote?: string; branch?: string }> = {
  description: "Push the commits to a git remote. It never forces.",
  properties: {
    remote: text("A remote's name, or an https address. By default origin.", { pattern: `^(${NAME}|${WEB_URL})$` }),
    branch: branchName("The branch to push to. By default the current one."),
    directory: DIRECTORY,
  },
  required: [],
  writes: true,
  summary: ({ remote = "origin", branch }) => `Push to ${branch ? `${branch} on ` : ""}${remote}`,
  run({ remote = "origin", branch, directory }, bench) {
    const source = shellQuote(branch ? `HEAD:refs/heads/${branch}` : "HEAD");
    return git(bench, "push", [`git push -- ${shellQuote(remote)} ${source}`], { directory, writes: true });
  },
};

async function git(bench: Bench, verb: string, lines: string[], how: InFolder & { writes: boolean }): Promise<string> {
  const command = ["set -e", ...lines].join("\n");
  try {
    return await runOrFail(bench, `git ${verb}`, { command, cwd: how.directory, needs: "git", writes: how.writes });
  } catch (error) {
    if (!(error instanceof Error && NO_TOKEN.test(error.message))) throw error;
    const wayOut = "The host wants a valid token. An admin can set GIT_TOKEN among the sandbox's secrets.";
    throw new Error(`${error.message}\n${wayOut}`, { cause: error });
  }
}
