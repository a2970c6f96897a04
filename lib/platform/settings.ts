import { homedir } from "node:os";
import path from "node:path";
import { z } from "zod";
import { StartupError } from "./errors";
import { productPath } from "./paths";

const wholeNumber = z.string().regex(/^\d+$/, "must be a whole number").transform(Number);
const folder = z.string().transform((value) => path.resolve(value));
const webUrl = z.url({ protocol: /^https?$/, error: "must be an http:// or https:// URL" });
const whisperModel = z
  .string()
  .refine(
    (name) => path.isAbsolute(name) || /^(whisper-|\w[\w.-]*\/\w)[\w.-]*$/.test(name),
    "must be a name such as whisper-small, a repository such as openai/whisper-medium, or an absolute path",
  );
const hostList = z.string().transform((value) =>
  value
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean),
);

const Environment = z.object({
  PORT: wholeNumber.pipe(z.number().max(65535, "must be at most 65535")).default(3000),
  HOST: z.string().default("127.0.0.1"),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, "must start with postgres://")
    .optional(),
  SWITCHBOARD_SECRET: z.string().optional(),
  SWITCHBOARD_DATA_DIR: folder.default(productPath(".switchboard")),
  SWITCHBOARD_MODEL_DIR: folder.default(path.join(userCacheFolder(), "switchboard", "models")),
  SWITCHBOARD_ADMIN_TOKEN: z.string().optional(),
  SWITCHBOARD_ALLOW_HOSTS: hostList.default([]),
  SWITCHBOARD_ALLOWED_PACKAGES: hostList.optional(),
  SWITCHBOARD_CODE_WORKERS: wholeNumber.pipe(z.number().min(1, "must be at least 1")).default(16),
  SWITCHBOARD_CODE_USES: wholeNumber.pipe(z.number().min(1, "must be at least 1")).default(100),
  SWITCHBOARD_RATE_LIMIT: wholeNumber.default(1200),
  SWITCHBOARD_PUBLIC_URL: webUrl.optional(),
  SWITCHBOARD_ROLE: z.enum(["web", "worker"], "must be web or worker, or unset for both").optional(),
  SWITCHBOARD_CONSOLE: z.enum(["on", "off"], "must be on or off").default("on"),
  SWITCHBOARD_VOICE_DETECTOR: z.enum(["neural", "loudness"], "must be neural or loudness").default("neural"),
  SWITCHBOARD_WHISPER_LIVE: whisperModel.optional(),
  SWITCHBOARD_WHISPER_IMPORTS: whisperModel.optional(),
  SWITCHBOARD_SANDBOX: z
    .enum(["bubblewrap", "emulated", "container"], "must be bubblewrap, emulated or container")
    .optional(),
  SWITCHBOARD_SANDBOXES: wholeNumber.pipe(z.number().min(1, "must be at least 1")).default(64),
  SWITCHBOARD_SANDBOX_MEMORY_MB: wholeNumber.pipe(z.number().min(128, "must be at least 128")).default(2048),
  SWITCHBOARD_SANDBOX_DISK_MB: wholeNumber.pipe(z.number().min(1, "must be at least 1")).default(4096),
  SWITCHBOARD_SANDBOX_IMAGES: z
    .string()
    .transform((value) => value.split(/[\s,]+/).filter(Boolean))
    .default([]),
  SWITCHBOARD_CONTAINER_CLI: z.string().default("docker"),
  SWITCHBOARD_S3_URL: webUrl.optional(),
  SWITCHBOARD_S3_REGION: z.string().default("us-east-1"),
  SWITCHBOARD_S3_ACCESS_KEY_ID: z.string().optional(),
  SWITCHBOARD_S3_SECRET_ACCESS_KEY: z.string().optional(),
  HF_ENDPOINT: webUrl.default("https://huggingface.co"),
  OPENAI_API_KEY: z.string().optional(),
  OPENAI_BASE_URL: webUrl.optional(),
  ANTHROPIC_API_KEY: z.string().optional(),
  ANTHROPIC_BASE_URL: webUrl.optional(),
  GOOGLE_API_KEY: z.string().optional(),
  GOOGLE_BASE_URL: webUrl.optional(),
  DEEPGRAM_API_KEY: z.string().optional(),
  DEEPGRAM_BASE_URL: webUrl.optional(),
  ELEVENLABS_API_KEY: z.string().optional(),
  ELEVENLABS_BASE_URL: webUrl.optional(),
  TWILIO_BASE_URL: webUrl.default("https://api.twilio.com"),
});

export type Settings = z.output<typeof Environment>;

let current: Settings | undefined;

export function settings(): Settings {
  return current ?? loadSettings(process.env);
}

/** Reads the settings that hold from now on. A blank value counts as unset, as compose files leave them. */
export function loadSettings(env: Record<string, string | undefined>): Settings {
  const given = Object.entries(env).flatMap(([name, value]) => (value?.trim() ? [[name, value.trim()]] : []));
  const parsed = Environment.safeParse(Object.fromEntries(given));
  if (!parsed.success) {
    throw new StartupError(parsed.error.issues.map((issue) => `${String(issue.path[0])} ${issue.message}.`).join(" "));
  }
  current = parsed.data;
  return current;
}

function userCacheFolder(): string {
  if (process.platform === "darwin") return path.join(homedir(), "Library", "Caches");
  return process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || path.join(homedir(), ".cache");
}
