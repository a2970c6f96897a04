import { LRUCache } from "lru-cache";
import type { Pins } from "@/lib/agents/services/resolve";
import { PRESENCE } from "@/lib/platform/bus";
import { isUniqueViolation } from "@/lib/platform/db/faults";
import { prepared } from "@/lib/platform/db/prepared";
import { toRow } from "./event-rows";
import type { LogEvent } from "./event-schema";
import { LEASE_END } from "./lease";
import type { Progress } from "./progress";
import type { Status, Traffic } from "./schema";

export interface TurnPlace {
  workspaceId: string;
  conversationId: string;
  turnId: string;
}

/** What a turn says of its conversation, which it creates if need be. */
export interface Opening {
  serviceId: string;
  versionSet: string;
  scopeId: string | null;
  traffic: Traffic;
  title: string;
  context: Record<string, unknown>;
  /** The keys of `context` that an end user gave, with no claim behind them. */
  unproven?: string[];
  templateVars: Record<string, unknown>;
  /** For a conversation that keeps the versions it started on. */
  pins?: Pins;
  idempotency?: { keyHash: string; requestHash: string };
}

/** What a turn adds to its conversation's row when it closes. */
export interface Closing {
  status: Status;
  /** Absent where it stays as it was. */
  progress?: Progress;
  messages: number;
  inputTokens: number;
  outputTokens: number;
  costUsd: number | null;
}

export const INSERT_EVENTS = `
  INSERT INTO events (workspace_id, conversation_id, seq, turn_id, type, at, data)
  SELECT workspace_id, id, event.*
  FROM held, json_to_recordset($1) AS event(seq int, turn_id uuid, type text, at timestamptz, data json)
  RETURNING seq`;

// Not synced to disk: nothing is promised yet, and the turn's next write syncs this one too.
const open = prepared(`
  WITH held AS (
    INSERT INTO conversations AS known (
      id, active_turn_id, holder, last_seq, last_event_at, started_at, lease_until, status, channel, source,
      workspace_id, service_id, version_set, scope_id, traffic, title, context, template_vars, pins, unproven)
    VALUES ($2, $3, $4, $6, $7, $7, ${LEASE_END}, 'running', 'text', 'live', $8, $9, $10, $11, $12, $13, $14, $15, $18,
            $19)
    ON CONFLICT (id) DO UPDATE SET
      active_turn_id = $3, holder = $4, last_seq = $6, last_event_at = $7, lease_until = excluded.lease_until,
      status = 'running', version_set = $10, context = $14, template_vars = $15, pins = $18, unproven = $19,
      title = CASE WHEN known.title = '' THEN $13 ELSE known.title END
    WHERE known.active_turn_id IS NULL AND known.last_seq = $5
    RETURNING id, workspace_id, set_config('synchronous_commit', 'off', true)
  ), remembered AS (
    INSERT INTO idempotency_keys (workspace_id, conversation_id, turn_id, key_hash, request_hash)
    SELECT workspace_id, id, $3, $16, $17 FROM held WHERE $16::text IS NOT NULL
  ) ${INSERT_EVENTS}`);

const append = prepared(`
  WITH held AS (
    UPDATE conversations SET
      last_seq = $6, last_event_at = $7, status = $10,
      active_turn_id = CASE WHEN $10 = 'running' THEN active_turn_id END,
      message_count = message_count + $11, input_tokens = input_tokens + $12, output_tokens = output_tokens + $13,
      cost_usd = coalesce(cost_usd + $14, cost_usd, $14), progress = coalesce($15, progress)
    WHERE id = $2 AND active_turn_id = $3 AND holder = $4 AND last_seq = $5
    RETURNING id, workspace_id
  ), parts AS (
    INSERT INTO prompt_parts (workspace_id, hash, text)
    SELECT workspace_id, part.* FROM held, unnest($8::text[], $9::text[]) AS part ORDER BY 2
    ON CONFLICT DO NOTHING
  ) ${INSERT_EVENTS}`);

export const STILL_RUNNING: Closing = {
  status: "running",
  messages: 0,
  inputTokens: 0,
  outputTokens: 0,
  costUsd: null,
};

/** Prompt parts that are known to be stored, and need not be sent again with every turn. */
const storedParts = new LRUCache<string, true>({ max: 10_000 });

/**
 * Takes the conversation and writes a turn's first events, in one statement.
 * False if another turn has the conversation or the idempotency key, or has written since the history was read.
 */
export async function appendOpening(place: TurnPlace, events: LogEvent[], opening: Opening): Promise<boolean> {
  const { serviceId, versionSet, scopeId, traffic, title, context, templateVars, idempotency } = opening;
  const conversation = [place.workspaceId, serviceId, versionSet, scopeId, traffic, title, context, templateVars];
  const kept = [opening.pins, opening.unproven ?? []];
  const key = [idempotency?.keyHash, idempotency?.requestHash];
  try {
    return (await open(place, ...batchValues(place, events), ...conversation, ...key, ...kept)).length > 0;
  } catch (error) {
    if (isUniqueViolation(error)) return false;
    throw error;
  }
}

/** Writes more of a turn, and with `closing` frees the conversation. False if the turn no longer holds it. */
export async function appendEvents(
  place: TurnPlace,
  events: LogEvent[],
  promptParts: ReadonlyMap<string, string>,
  closing = STILL_RUNNING,
): Promise<boolean> {
  const hashes = [...promptParts.keys()].filter((hash) => !storedParts.get(place.workspaceId + hash));
  const texts = hashes.map((hash) => promptParts.get(hash));
  const totals = [closing.status, closing.messages, closing.inputTokens, closing.outputTokens, closing.costUsd];
  const written = await append(place, ...batchValues(place, events), hashes, texts, ...totals, closing.progress);
  if (written.length === 0) return false;

  for (const hash of hashes) storedParts.set(place.workspaceId + hash, true);
  return true;
}

/** $1 to $7 of both statements. */
function batchValues({ conversationId, turnId }: TurnPlace, events: LogEvent[]): unknown[] {
  const last = events.at(-1);
  const seqBefore = (last?.seq ?? 0) - events.length;
  return [JSON.stringify(events.map(toRow)), conversationId, turnId, PRESENCE, seqBefore, last?.seq, last?.at];
}
