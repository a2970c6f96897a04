import { newId, toShortId } from "@/lib/platform/ids";
import { createDatabase, query } from "./product";

export interface UserDatabase {
  /** For an ordinary user, who may read and write its tables. */
  url: string;
  user: string;
  password: string;
  superuserUrl: string;
  /** Runs SQL as the superuser. */
  sql(text: string, values?: unknown[]): Promise<object[]>;
}

/** A Postgres database such as a workspace would connect, made by `schema`. */
export async function createUserDatabase(schema = ""): Promise<UserDatabase> {
  const superuserUrl = await createDatabase();
  const [user, password] = [`user_${toShortId(newId())}`, "p@ss/word#1"];
  const grants = `CREATE ROLE ${user} LOGIN PASSWORD '${password}'; GRANT ALL ON ALL TABLES IN SCHEMA public TO ${user}`;
  await query(superuserUrl, `${schema}; ${grants}`);
  const url = Object.assign(new URL(superuserUrl), { username: user, password }).href;
  return { url, user, password, superuserUrl, sql: (text, values) => query(superuserUrl, text, values) };
}
