import { randomInt } from "node:crypto";
import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import { prepared } from "./db/prepared";
import { logError } from "./log";

const CHANNEL = "switchboard";
const RECONNECT_MS = 500;

/** The bus's connection holds an advisory lock on this number, so any replica can tell when this process has died. */
export const PRESENCE = randomInt(1, 2 ** 48);

export interface Topic<Message> {
  /** Reaches every replica, this one included. A message can be lost, and must be under 8,000 bytes as JSON. */
  publish(message: Message): Promise<void>;
  /** Returns the way to unsubscribe. */
  subscribe(listener: (message: Message) => void): () => void;
}

const notify = prepared(`SELECT pg_notify('${CHANNEL}', $1)`);
const subscribers = new EventEmitter().setMaxListeners(0);
let client: pg.Client | undefined;
let started = false;

export function topic<Message>(name: string): Topic<Message> {
  return {
    async publish(message) {
      await notify(null, JSON.stringify([name, message])).catch((error) => logError("A bus message was lost", error));
    },
    subscribe(listener) {
      subscribers.on(name, listener);
      return () => subscribers.off(name, listener);
    },
  };
}

export async function startBus(reach: () => Promise<pg.Client>): Promise<void> {
  await listen(reach);
  started = true;
}

export async function stopBus(): Promise<void> {
  started = false;
  await client?.end();
}

async function listen(reach: () => Promise<pg.Client>): Promise<void> {
  client = await reach();
  client.on("notification", ({ payload = "[]" }) => {
    const [name, message] = JSON.parse(payload) as [string, unknown];
    subscribers.emit(name, message);
  });
  await client.query(`LISTEN ${CHANNEL}; SELECT pg_advisory_lock(${PRESENCE})`);
  client.once("end", () => void reconnect(reach));
}

async function reconnect(reach: () => Promise<pg.Client>): Promise<void> {
  while (started) {
    try {
      return await listen(reach);
    } catch {
      await sleep(RECONNECT_MS, undefined, { ref: false });
    }
  }
}
