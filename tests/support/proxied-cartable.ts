import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readRunInfo, startCartable, type Cartable, type CartableOptions } from "./cartable.ts";
import { StorageProxy } from "./storage-proxy/proxy.ts";

export type ProxiedCartable = Cartable & { proxy: StorageProxy };

/** A Cartable whose function app reaches storage through the proxy. `stop` fails if it broke a rule. */
export async function startProxiedCartable(
  options: Omit<CartableOptions, "data"> = {},
): Promise<ProxiedCartable> {
  const data = await mkdtemp(join(tmpdir(), "cartable-"));
  let azurite: string | undefined;
  const proxy = await StorageProxy.start(() => (azurite ??= readRunInfo(data).connectionString));
  const NODE_OPTIONS = `${proxy.env.NODE_OPTIONS} ${options.env?.NODE_OPTIONS ?? ""}`;
  const env = { ...options.env, ...proxy.env, NODE_OPTIONS };
  const cartable = await startCartable({ ...options, data, env });

  async function stop() {
    await cartable.stop();
    proxy.stop();
    await rm(data, { recursive: true, force: true });
    const { broken } = proxy.rules;
    if (broken.length === 0) return;
    // Vitest prints an error of its global teardown, but passes the run.
    process.exitCode = 1;
    throw new Error(`Azure would refuse:\n${broken.join("\n")}`);
  }
  return { ...cartable, proxy, stop };
}
