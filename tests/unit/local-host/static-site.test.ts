import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { matchesPattern, type SiteConfig } from "../../../infra/local/site/site-rules.ts";
import { staticSite } from "../../../infra/local/site/static-site.ts";

const config: SiteConfig = {
  navigationFallback: { rewrite: "/index.html", exclude: ["/_app/*"] },
  globalHeaders: { "Cache-Control": "no-cache", "X-Frame-Options": "DENY" },
  routes: [
    { route: "/_app/*", headers: { "cache-control": "immutable" } },
    { route: "/embed*", headers: { "X-Frame-Options": "" } },
    { route: "/old", redirect: "/new", statusCode: 301 },
  ],
  mimeTypes: { ".topo": "application/json" },
};
const script = "console.log(1);\n".repeat(100);
const files = {
  "site/staticwebapp.config.json": JSON.stringify(config),
  "site/index.html": "the shell",
  "site/embed.html": "the frame",
  "site/_app/app.js": script,
  "site/wörld map.topo": "{}",
  "outside.txt": "not part of the site",
};

const folder = mkdtempSync(join(tmpdir(), "cartable-site-"));
const server = createServer(staticSite(join(folder, "site")));
const get = (path: string, init?: RequestInit) =>
  fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`, init);

beforeAll(async () => {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  await once(server.listen(0, "127.0.0.1"), "listening");
});

afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

test.each(["/", "/w/book/sheet?page=2", "/..%2Foutside.txt", "/%00", "/%E0%A4%A"])(
  "%s gives the shell with the global headers",
  async (path) => {
    const response = await get(path);
    expect(await response.text()).toBe("the shell");
    expect(response.headers.get("content-type")).toBe("text/html");
    expect(response.headers.get("cache-control")).toBe("no-cache");
  },
);

test.each(["/_app/missing.js", "/staticwebapp.config.json"])("%s is a 404", async (path) => {
  const response = await get(path);
  expect([response.status, response.headers.get("cache-control")]).toEqual([404, "no-cache"]);
});

test("a route overrides or removes a global header, but not on the fallback page", async () => {
  expect((await get("/_app/app.js")).headers.get("cache-control")).toBe("immutable");
  expect((await get("/embed.html")).headers.get("x-frame-options")).toBeNull();
  expect((await get("/embedded")).headers.get("x-frame-options")).toBe("DENY");
});

test("types come from the configuration first", async () => {
  expect((await get("/wörld map.topo")).headers.get("content-type")).toBe("application/json");
  expect((await get("/_app/app.js")).headers.get("content-type")).toBe("text/javascript");
});

test("a redirect rule is followed, and a write is refused", async () => {
  const moved = await get("/old", { redirect: "manual" });
  expect([moved.status, moved.headers.get("location")]).toEqual([301, "/new"]);
  expect((await get("/", { method: "POST" })).status).toBe(405);
});

test.each([
  ["gzip, br", "br"],
  ["gzip, br;q=0", "gzip"],
  ["identity", null],
])("a client that accepts %s gets %s", async (accepted, encoding) => {
  const response = await get("/_app/app.js", { headers: { "accept-encoding": accepted } });
  expect(response.headers.get("content-encoding")).toBe(encoding);
  expect(await response.text()).toBe(script);
});

test("a file is a 304 until a build changes it", async () => {
  const headers = { "if-none-match": (await get("/embed.html")).headers.get("etag")! };
  expect((await get("/embed.html", { headers })).status).toBe(304);
  writeFileSync(join(folder, "site/embed.html"), "a new frame");
  utimesSync(join(folder, "site/embed.html"), 1, 1);
  expect(await (await get("/embed.html", { headers })).text()).toBe("a new frame");
});

test.each([
  ["/images/*.{png,svg}", "/images/a/b.SVG", true],
  ["/images/*.{png,svg}", "/images/b.gif", false],
  ["*.css", "/a/b.css", true],
  ["/docs/index.html", "/docs", true],
  ["/docs", "/docs/a", false],
])("%s against %s is %s", (pattern, path, matches) => {
  expect(matchesPattern(pattern, path)).toBe(matches);
});
