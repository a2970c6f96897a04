import { namesSecret } from "@/lib/access/secrets/schema";
import type { McpConnection } from "@/lib/agents/connections/connection";
import { Refusal } from "@/lib/platform/errors";
import type { Launch } from "./schema";

/** Variables by which shells, loaders and package managers choose the code that runs. */
const CHOOSES_CODE = new RegExp(
  "^(PATH|HOME|ENV|BASH_ENV|ZDOTDIR|CLASSPATH|GCONV_PATH|DOCKER_HOST|_?JAVA_\\w*OPTIONS|JDK_JAVA_OPTIONS|NODE_(OPTIONS|PATH)" +
    "|(LD_|DYLD_|PYTHON|PERL|RUBY|NPM_CONFIG_|PIP_|UV_|DENO_|BUN_|GIT_(CONFIG|SSH|EXEC|ASKPASS)|XDG_)\\w*)$",
  "i",
);

/** What the instance's admin is shown. They cannot read a secret, so none may have a say in what runs. */
export function launchOf({ spec: { command = "", args, env }, path }: McpConnection): Launch {
  const refuse = (message: string) => new Refusal("invalid", "secret_in_command", `${path}: ${message}`);
  if ([command, ...args].some(namesSecret)) {
    throw refuse('a command line cannot hold a secret, since every process can read it. Pass it in "env".');
  }
  const steering = Object.entries(env).find(([name, value]) => CHOOSES_CODE.test(name) && namesSecret(value));
  if (steering) throw refuse(`${steering[0]} decides what code runs, so it cannot come from a secret. Write it out.`);
  return { command, args, env };
}
