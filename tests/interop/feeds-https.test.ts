// A feed over TLS, with a certificate from `openssl`. Every connection goes to the test's server.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:https";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { ConnectionOptions, TLSSocket } from "node:tls";
import { afterAll, expect, test, vi } from "vitest";
import { download } from "../../functions/feeds/download.ts";
import { systemNetwork } from "../../functions/feeds/network.ts";

const trusted = vi.hoisted(() => ({ ca: [] as Buffer[] }));
vi.mock("node:tls", async (original) => {
  const tls = await original<typeof import("node:tls")>();
  return {
    ...tls,
    connect: (options: ConnectionOptions) => tls.connect({ ...options, ...trusted }),
  };
});

const folder = mkdtempSync(join(tmpdir(), "cartable-tls-"));
const command =
  "req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=data.test " +
  "-addext subjectAltName=DNS:data.test";
execFileSync("openssl", command.split(" "), { cwd: folder, stdio: "pipe" });
const read = (name: string) => readFileSync(join(folder, name));

const server = createServer({ key: read("key"), cert: read("cert") }, (request, response) => {
  response.end((request.socket as TLSSocket).servername);
});
await once(server.listen(0, "127.0.0.1"), "listening");
afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

function get(url: string, ca: Buffer[]) {
  trusted.ca = ca;
  const network = {
    resolve: async () => ["1.2.3.4"],
    connect: () => systemNetwork.connect("127.0.0.1", (server.address() as AddressInfo).port),
  };
  const limits = { allowedHosts: "", maxBytes: 100, signal: new AbortController().signal };
  return download(new URL(url), { network, path: join(folder, "body"), ...limits });
}

test("a connection that is pinned to an address still names its host", async () => {
  await get("https://data.test/", [read("cert")]);
  expect(read("body").toString()).toBe("data.test");
});

test("a certificate for another host, or from nobody trusted, is refused", async () => {
  await expect(get("https://other.test/", [read("cert")])).rejects.toThrow("ALTNAME_INVALID");
  await expect(get("https://1.2.3.4/", [read("cert")])).rejects.toThrow("ALTNAME_INVALID");
  await expect(get("https://data.test/", [])).rejects.toThrow("SELF_SIGNED");
});
