// No name is looked up here, and every connection goes to the test's own server, whatever address
// the code under test asks for.
import { mkdtemp, readFile, rm } from "node:fs/promises";
import type { RequestListener } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { download, type DownloadOptions } from "../../../functions/feeds/download.ts";
import { systemNetwork, type Network } from "../../../functions/feeds/network.ts";
import { startFeedServer } from "../../support/feed-server.ts";

const PUBLIC = "1.2.3.4";
const names: Record<string, string[]> = {
  "inner.test": ["10.0.0.5"],
  "mixed.test": [PUBLIC, "::1"],
  "mapped.test": ["::ffff:168.63.129.16"],
};

async function world(listener: RequestListener) {
  const { port, requests } = await startFeedServer(listener);
  const folder = await mkdtemp(join(tmpdir(), "cartable-feed-test-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  const path = join(folder, "body");
  const dialled: string[] = [];
  const network: Network = {
    resolve: async (hostname) => names[hostname] ?? [PUBLIC],
    connect(address, askedPort) {
      dialled.push(`${address}:${askedPort}`);
      return systemNetwork.connect("127.0.0.1", port);
    },
  };
  const defaults = { network, path, allowedHosts: "", maxBytes: 1_000 };
  const get = (url: string, options: Partial<DownloadOptions> = {}) =>
    download(new URL(url), { ...defaults, signal: new AbortController().signal, ...options });
  return { get, network, dialled, requests, body: () => readFile(path, "utf8") };
}

const sending =
  (body: string | Buffer, headers = {}, status = 200): RequestListener =>
  (_request, response) =>
    response.writeHead(status, headers).end(body);

/** Redirects to the address in the parameter `to`, where there is one. */
const redirecting: RequestListener = (request, response) => {
  const location = new URL(request.url!, "http://a.test").searchParams.get("to");
  (location ? response.writeHead(302, { location }) : response).end("a,b");
};

const refusal = { code: "feed-address-refused" };
const hiddenHosts = ["inner.test", "mixed.test", "mapped.test", "169.254.169.254", "[::1]"];

test("a file is fetched from the address that was checked, under its host's name", async () => {
  const { get, network, dialled, requests, body } = await world(sending("a,b", { etag: '"1"' }));
  const answers = [[PUBLIC], ["10.0.0.5"]];
  network.resolve = async () => answers.shift()!;
  const file = await get("http://data.test:81/my%20file.csv?key=1");
  expect(file).toMatchObject({ filename: "my file.csv", size: 3, etag: '"1"' });
  expect(await body()).toBe("a,b");
  expect(dialled).toEqual([`${PUBLIC}:81`]);
  expect(requests).toMatchObject([
    { url: "/my%20file.csv?key=1", headers: { host: "data.test:81" } },
  ]);
});

test.each(hiddenHosts)("%s is refused, directly and after a redirect", async (host) => {
  const { get, dialled } = await world(redirecting);
  await expect(get(`http://${host}/`)).rejects.toMatchObject(refusal);
  expect(dialled).toEqual([]);
  await expect(get(`http://data.test/?to=http://${host}/`)).rejects.toMatchObject(refusal);
  expect(dialled).toEqual([`${PUBLIC}:80`]);
});

test("an allowed host is fetched, but cannot pass its leave on to another", async () => {
  const { get, dialled } = await world(redirecting);
  const options = { allowedHosts: "Inner.test" };
  expect(await get("http://inner.test/", options)).toMatchObject({ size: 3 });
  await expect(get("http://inner.test/?to=//10.0.0.6/", options)).rejects.toMatchObject(refusal);
  expect(dialled).toEqual(["10.0.0.5:80", "10.0.0.5:80"]);
});

test("a host's next address is tried when the first does not answer", async () => {
  const { get, network, dialled } = await world(sending("a,b"));
  const { connect } = network;
  network.resolve = async () => ["4.3.2.1", PUBLIC];
  network.connect = (address, port) =>
    address === PUBLIC ? connect(address, port) : Promise.reject(new Error("No route"));
  expect(await get("http://data.test/")).toMatchObject({ size: 3 });
  expect(dialled).toEqual([`${PUBLIC}:80`]);
});

test("an https address is never fetched in the clear", async () => {
  const { get, dialled, requests } = await world(sending("a,b"));
  await expect(get("https://data.test/")).rejects.toMatchObject({ code: "feed-unreachable" });
  expect([dialled, requests]).toEqual([[`${PUBLIC}:443`], []]);
});

test("credentials go to their own origin only", async () => {
  const { get, requests } = await world(redirecting);
  await get("http://ann:p%40ss@data.test/?to=http://data.test/?to=//other.test/");
  const basic = `Basic ${btoa("ann:p@ss")}`;
  expect(requests.map(({ headers }) => headers.authorization)).toEqual([basic, basic, undefined]);
});

test("a known file is asked for conditionally", async () => {
  const { get, requests } = await world(sending("", {}, 304));
  const known = { sha256: "", etag: '"1"', lastModified: "Fri, 01 Mar 2024 00:00:00 GMT" };
  expect(await get("http://data.test/", { known })).toBeUndefined();
  expect(requests[0]!.headers).toMatchObject({
    "if-none-match": known.etag,
    "if-modified-since": known.lastModified,
  });
});

const compressed = (coding: string, body: Buffer) => sending(body, { "content-encoding": coding });

test.each([
  ["gzip", gzipSync],
  ["br", brotliCompressSync],
])("a body in %s is decompressed", async (coding, compress) => {
  const { get, body } = await world(compressed(coding, compress("a,b")));
  expect(await get("http://data.test/")).toMatchObject({ size: 3 });
  expect(await body()).toBe("a,b");
});

test.each<[string, string, RequestListener]>([
  ["an error status", "feed-http-error", sending("", {}, 503)],
  ["a 304 that was not asked for", "feed-http-error", sending("", {}, 304)],
  ["endless redirects", "feed-bad-redirect", sending("", { location: "/secret" }, 302)],
  ["a redirect to a file", "feed-bad-redirect", sending("", { location: "file:///secret" }, 302)],
  ["a redirect to no address", "feed-bad-redirect", sending("", { location: "//[secret" }, 302)],
  ["a large stated size", "feed-too-large", sending("", { "content-length": 1_001 })],
  ["a large body", "feed-too-large", (_, response) => response.write("x".repeat(1_001))],
  ["a body that expands", "feed-too-large", compressed("gzip", gzipSync("x".repeat(100_000)))],
  ["a cut gzip body", "feed-unreadable", compressed("gzip", gzipSync("a,b").subarray(0, 12))],
  ["an unknown coding", "feed-unreadable", compressed("lzma", Buffer.from("a"))],
  [
    "a cut body",
    "feed-unreachable",
    (_, response) => response.write("a", () => response.destroy()),
  ],
])("%s fails as %s, without the address's secrets", async (_name, code, listener) => {
  const { get } = await world(listener);
  await expect(get("http://secret:secret@data.test/secret?secret")).rejects.toMatchObject({
    code,
    stack: expect.not.stringContaining("secret"),
  });
});

test.each(["before", "after"])("time can run out %s the headers", async (when) => {
  const clock = new AbortController();
  const { get } = await world((_request, response) => {
    if (when === "before") clock.abort();
    else response.write("a", () => setImmediate(() => setImmediate(() => clock.abort())));
  });
  const fetching = get("http://data.test/", { signal: clock.signal });
  await expect(fetching).rejects.toMatchObject({ code: "feed-timeout" });
});
