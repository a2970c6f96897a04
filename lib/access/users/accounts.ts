import { instanceDb } from "@/lib/platform/db/connection";
import type { Db } from "@/lib/platform/db/workspace";
import { newId, sha256 } from "@/lib/platform/ids";
import { limitRate } from "@/lib/platform/rate-limit";
import { hashPassword, isPassword } from "./passwords";
import type { NewUser, User } from "./schema";

const ATTEMPTS_A_MINUTE = 10;

export const USER_FIELDS = { id: true, name: true, email: true } as const;

export async function insertUser(db: Db, { name, email, password }: NewUser): Promise<User> {
  const passwordHash = await hashPassword(password);
  return db.user.create({ data: { id: newId(), name, email, passwordHash }, select: USER_FIELDS });
}

/** The user with this email and password, if there is one. */
export async function checkPassword(email: string, password: string): Promise<User | undefined> {
  await limitRate(`password:${sha256(email)}`, ATTEMPTS_A_MINUTE);
  const user = await instanceDb().user.findUnique({ where: { email } });
  const matches = await isPassword(password, user?.passwordHash);
  return user && matches ? { id: user.id, name: user.name, email } : undefined;
}

export async function isInstanceAdmin({ id }: User): Promise<boolean> {
  return (await instanceDb().user.count({ where: { id, isInstanceAdmin: true } })) > 0;
}
