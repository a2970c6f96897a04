// Runs inside a sandbox. Few clients can use a proxy on a Unix socket, so this gives it a port.
import { connect, createServer } from "node:net";

const [port, socketPath = ""] = process.argv.slice(2);

const server = createServer({ allowHalfOpen: true }, (client) => {
  const proxy = connect({ path: socketPath, allowHalfOpen: true });
  client.on("error", () => proxy.destroy()).pipe(proxy);
  proxy.on("error", () => client.destroy()).pipe(client);
});

server.listen(Number(port), "127.0.0.1", () => console.log("listening"));
