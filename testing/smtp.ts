import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import PostalMime, { type Email } from "postal-mime";
import { SMTPServer, type SMTPServerOptions } from "smtp-server";

export const SMTP_LOGIN = { username: "desk", password: "a mail password" };

export interface MailServer {
  port: number;
  /** `recipients` are those of the envelope, to whom it would really go. */
  received: (Email & { recipients: string[]; wasEncrypted: boolean })[];
  close(): Promise<void>;
}

/** A real SMTP server on loopback, which keeps what it is sent. It has no mailbox called `nobody`. */
export async function startMailServer(options: SMTPServerOptions = {}): Promise<MailServer> {
  const received: MailServer["received"] = [];
  const server = new SMTPServer({
    disableReverseLookup: true,
    closeTimeout: 1,
    ...(!options.cert && { disabledCommands: ["STARTTLS"], allowInsecureAuth: true }),
    onAuth({ username, password }, _session, done) {
      const isKnown = username === SMTP_LOGIN.username && password === SMTP_LOGIN.password;
      done(isKnown ? null : new Error("Invalid username or password"), { user: username });
    },
    onRcptTo: ({ address }, _session, done) =>
      done(address.startsWith("nobody@") ? new Error("No such mailbox") : null),
    async onData(stream, { envelope, secure }, done) {
      const email = await PostalMime.parse(await buffer(stream));
      received.push({ ...email, recipients: envelope.rcptTo.map(({ address }) => address), wasEncrypted: secure });
      done();
    },
    ...options,
  });
  server.on("error", () => {});
  const listener = server.listen(0, "127.0.0.1");
  await once(listener, "listening");
  return {
    port: (listener.address() as AddressInfo).port,
    received,
    close: () => new Promise((done) => server.close(done)),
  };
}
