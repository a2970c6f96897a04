import { randomInt } from "node:crypto";
import { once } from "node:events";
import { chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import path from "node:path";
import { text } from "node:stream/consumers";
import { beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { startProgram } from "@/testing/process";
import { lacks } from "@/testing/programs";
import { PATIENTLY, processesWith, sandboxWith, temporaryFolder, terminalIn, useDriver } from "@/testing/sandbox";

/** A number of seconds that no other process has in its command line. */
const markedSleep = () => `80.${randomInt(1e9, 1e10)}`;

describe.skipIf(lacks("bubblewrap", "python", "git"))("bubblewrap", () => {
  let dataDir: string;
  beforeEach(() => void (dataDir = useDriver("bubblewrap")));

  test("runs Node, npm, Python and git", async () => {
    const sandbox = await sandboxWith();
    await sandbox.files.write("package.json", JSON.stringify({ scripts: { build: "node -p '6 * 7' > out.txt" } }));
    const pool = "import multiprocessing, sqlite3, ssl; print(multiprocessing.Pool(2).map(abs, [-1, -2]))";
    const commit = "git init -q; git add .; git -c user.name=A -c user.email=a@example.com commit -qm Build";

    const result = await sandbox.exec(`npm run -s build; python3 -c '${pool}'; ${commit}; git show HEAD:out.txt`);

    expect(result).toMatchObject({ stdout: "[1, 2]\n42\n", stderr: "" });
    expect(Object.values(sandbox.driver.abilities).map(({ available }) => available)).not.toContain(false);
  });

  test("a program talks through its pipes, is not root on the host, and has no secret in a command line", async () => {
    const [seconds, secret] = [markedSleep(), `sk-${markedSleep()}`];
    const sandbox = await sandboxWith({ env: { TOKEN: secret } });
    void sandbox.exec(`: ${secret}; sleep ${seconds}; :`);
    await expect.poll(() => processesWith(seconds), PATIENTLY).toHaveLength(1);

    const status = readFileSync(`/proc/${processesWith(seconds)[0]}/status`, "utf8");
    expect(status).toMatch(/^Uid:\s+[1-9]/m);
    expect(status).toMatch(/^CapEff:\s+0+$/m);
    expect(status).toMatch(/^NoNewPrivs:\s+1$/m);
    expect(processesWith(secret)).toEqual([]);

    const program = await sandbox.spawn(["node", "-e", "process.stdin.pipe(process.stdout)"]);
    program.stdin.write("ping");
    expect(String(await once(program.stdout, "data"))).toBe("ping");
    program.stdin.end();
    expect(await program.exited).toEqual({ exitCode: 0 });
  });

  test("what a command leaves running ends with it", async () => {
    const seconds = markedSleep();
    const sandbox = await sandboxWith();

    const result = await sandbox.exec(
      `setsid sh -c 'touch up; exec sleep ${seconds}' & until [ -e up ]; do sleep 0.1; done`,
    );

    expect(result).toMatchObject({ exitCode: 0, stderr: "" });
    await expect.poll(() => processesWith(seconds), PATIENTLY).toEqual([]);
  });

  test("code ends with a server that is killed, and the next one clears its folders", async () => {
    const seconds = markedSleep();
    const script = `
      const { openSandbox } = await import("./lib/runtime/sandbox/open.ts");
      const sandbox = await openSandbox({ workspaceId: "tests" });
      const terminal = await sandbox.terminal({ cols: 80, rows: 24, onData() {} });
      terminal.write("nohup sleep " + process.env.SECONDS + "\\r");
      await sandbox.exec("sleep " + process.env.SECONDS + "; :");`;
    const env = { SWITCHBOARD_DATA_DIR: dataDir, SWITCHBOARD_SANDBOX: "bubblewrap", SECONDS: seconds };
    const server = startProgram(["--import=tsx", "--input-type=module", "-e", script], env);
    onTestFinished(() => server.stop("SIGKILL"));
    await expect.poll(() => processesWith(seconds), PATIENTLY).toHaveLength(2);

    await server.stop("SIGKILL");

    await expect.poll(() => processesWith(seconds), { timeout: 30_000 }).toEqual([]);
    const scratch = () => readdirSync(path.join(dataDir, "sandbox-scratch", hostname()));
    expect(scratch()).toHaveLength(1);
    await (await sandboxWith()).close();
    await expect.poll(scratch, PATIENTLY).toEqual([]);
  });

  test("a terminal can be resized, and no other sandbox inherits it", async () => {
    const terminal = await terminalIn(await sandboxWith());
    const other = await sandboxWith();
    const othersTerminal = await terminalIn(other);
    const listing = "echo open: $(ls /proc/self/fd)";

    terminal.resize({ cols: 111, rows: 33 });
    terminal.write("stty size\r");
    othersTerminal.write(`${listing}\r`);

    await terminal.shows("33 111");
    await othersTerminal.shows("open: 0 1 2 3\r");
    expect((await other.exec(listing)).stdout).toBe("open: 0 1 2 3\n");
  });

  test("the data directory stays hidden when it lies below a mounted folder", async () => {
    const source = temporaryFolder();
    const inside = path.join(source, "data");
    mkdirSync(inside);
    chmodSync(source, 0o755);
    for (const folder of [source, inside]) writeFileSync(path.join(folder, "planted.txt"), "");
    useDriver("bubblewrap", { SWITCHBOARD_DATA_DIR: inside });
    const sandbox = await sandboxWith({ readOnlyMounts: [{ source, target: "/opt/app" }] });

    const { stdout } = await sandbox.exec("touch /opt/app/data/new; find /opt/app -type f");

    expect(stdout).toBe("/opt/app/planted.txt\n");
  });

  test("memory counts across processes, but what a fork shares counts once", async () => {
    const sandbox = await sandboxWith({ limits: { memoryMb: 100 } });
    const holding = "import os, time; held = b'x' * 50_000_000";

    const forked = await sandbox.exec(`python3 -c "${holding}; os.fork(); os.fork(); time.sleep(1)"`);
    const apart = await sandbox.exec(`for i in 1 2 3; do python3 -c "${holding}; time.sleep(60)" & done; wait`);

    expect(forked.stopped).toBeUndefined();
    expect(apart.stopped?.limit).toBe("memory");
  });

  test("a program that is stopped says why", async () => {
    const sandbox = await sandboxWith({ limits: { memoryMb: 64 } });

    const program = await sandbox.spawn([
      "node",
      "-e",
      "const held = Buffer.alloc(2e8, 1); setTimeout(() => held, 6e4)",
    ]);

    expect((await program.exited).stopped?.limit).toBe("memory");
  });

  test("code cannot keep memory where no process is charged for it, nor open other kinds of socket", async () => {
    const sandbox = await sandboxWith();
    const attempts = [
      "os.memfd_create('m')",
      "mmap.mmap(-1, 4096)",
      "mmap.mmap(os.open('/dev/zero', os.O_RDWR), 4096)",
      "open('/dev/kept', 'w')",
      "subprocess.run(['unshare', '--user', 'true'], stderr=subprocess.DEVNULL, check=True)",
      "subprocess.run(['ipcmk', '--shmem', '4096'], stderr=subprocess.DEVNULL, check=True)",
      "socket.socket(socket.AF_VSOCK)",
    ];
    const harmless = "socket.socket(socket.AF_INET)";
    const script = [
      "import mmap, os, socket, subprocess, sys",
      "for line in sys.stdin:",
      "  try: eval(line); print(line, end='')",
      "  except (OSError, subprocess.CalledProcessError): pass",
    ];

    const program = await sandbox.spawn(["python3", "-c", script.join("\n")]);
    program.stdin.end([...attempts, harmless].join("\n"));

    expect(await text(program.stdout)).toBe(harmless);
  });

  test("shared memory, and a file that is removed but open, count as disk", async () => {
    const sandbox = await sandboxWith({ limits: { diskMb: 5 } });
    const write = "head -c 3000000 /dev/urandom";

    const { stopped } = await sandbox.exec(`exec 5>gone; rm gone; ${write} >&5; ${write} > /dev/shm/kept; sleep 60`);

    expect(stopped?.limit).toBe("disk");
  });

  test("a command that starts too many processes is stopped", async () => {
    const sandbox = await sandboxWith({ limits: { processes: 20 } });

    const { stopped } = await sandbox.exec("for i in $(seq 60); do sleep 60 & done; wait");

    expect(stopped).toEqual({ limit: "processes", message: expect.stringContaining("20 processes") });
  });
});
