import { shellQuote } from "../../sandbox/shell-quote";

/** It reads the token from the environment whenever a host asks for one, so that the token lies in no file. */
const CREDENTIAL_HELPER = `!answer() {
  token="\${GIT_TOKEN:-$GITHUB_TOKEN}"
  if [ "$1" = get ] && [ -n "$token" ]; then
    printf 'username=%s\\npassword=%s\\n' "\${GIT_USERNAME:-x-access-token}" "$token"
  fi
}; answer`;

const DEFAULTS = {
  "user.name": "Switchboard agent",
  "user.email": "agent@switchboard.invalid",
  "init.defaultBranch": "main",
  "credential.helper": CREDENTIAL_HELPER,
};

/** Run once in a new sandbox, for tools and terminals alike. A repository's own settings come before these. */
export const GIT_SETUP = Object.entries(DEFAULTS)
  .map(([name, value]) => `git config --global ${name} ${shellQuote(value)}`)
  .join("\n");
