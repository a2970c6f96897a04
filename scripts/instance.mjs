// A server for the CLI's `start` and `dev`. It stops when the CLI lets go of it, as it does even after `kill -9`.
await import("./start.mjs");

const stop = () => process.emit("SIGTERM");
if (process.connected) process.on("disconnect", stop);
else stop();
