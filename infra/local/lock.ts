import { createHash } from "node:crypto";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { errorCode } from "./errors.ts";

export type Unlock = () => void;

// A lock is a listening local socket. Unlike a lock file, it ends with its process however that
// dies, and it stays held while that process is too busy to refresh anything.

/** Resolves to nothing if another holder still has the lock after `patienceMs`. */
export async function tryLock(name: string, patienceMs: number): Promise<Unlock | undefined> {
  const address = socketAddress(name);
  const deadline = Date.now() + patienceMs;
  for (;;) {
    const server = createServer((socket) => socket.destroy()).unref();
    try {
      await once(server.listen(address), "listening");
      return () => server.close();
    } catch (error) {
      if (errorCode(error) !== "EADDRINUSE") throw error;
    }
    if (await removeIfAbandoned(address)) continue;
    if (Date.now() >= deadline) return undefined;
    await sleep(50);
  }
}

export async function withLock<T>(name: string, work: () => Promise<T>): Promise<T> {
  const unlock = await tryLock(name, Infinity);
  try {
    return await work();
  } finally {
    unlock?.();
  }
}

function socketAddress(name: string): string {
  const id = `cartable-${createHash("sha256").update(name).digest("hex").slice(0, 24)}`;
  if (process.platform === "linux") return `\0${id}`;
  if (process.platform === "win32") return `\\\\.\\pipe\\${id}`;
  return join(tmpdir(), id);
}

/** Outside Linux and Windows the socket is a file, which outlives a killed holder. */
async function removeIfAbandoned(address: string): Promise<boolean> {
  if (process.platform === "linux" || process.platform === "win32") return false;
  const probe = connect(address);
  try {
    await once(probe, "connect");
    return false;
  } catch (error) {
    if (errorCode(error) !== "ECONNREFUSED") return false;
    rmSync(address, { force: true });
    return true;
  } finally {
    probe.destroy();
  }
}
