import { beforeAll, expect, inject, test, vi } from "vitest";
import { randomId } from "../../functions/runtime/ids.ts";
import { dataBlobs } from "../../functions/storage/blobs.ts";
import { contentDisposition, downloadUrl } from "../../functions/storage/download-links.ts";
import { useStorageOf } from "../support/upload-storage.ts";

const cartable = inject("cartable");
useStorageOf(cartable);
process.env.CARTABLE_BLOB_URL = `${cartable.url}/blobs`;

const blob = `downloads/${randomId()}/a b+é.txt`;
const options = {
  filename: "Zoë's 100%.txt",
  mediaType: "text/plain; charset=utf-8",
  disposition: "attachment",
} as const;
const link = () => downloadUrl("data", blob, options);

beforeAll(() => dataBlobs.write(blob, Buffer.from("0123456789")));

test("a link gives the blob on the one origin, named, typed and unable to run script", async () => {
  const url = await link();
  expect(new URL(url).origin).toBe(cartable.url);
  const response = await fetch(url);
  expect(await response.text()).toBe("0123456789");
  expect(Object.fromEntries(response.headers)).toMatchObject({
    "content-type": options.mediaType,
    "content-disposition": `attachment; filename="Zo_'s 100_.txt"; filename*=UTF-8''Zo%C3%AB%27s%20100%25.txt`,
    "access-control-allow-origin": "*",
    "x-content-type-options": "nosniff",
    "content-security-policy": expect.stringContaining("sandbox"),
  });
});

test("a bearer token that followed the redirect does no harm", async () => {
  const headers = { authorization: `Bearer ${cartable.adminKey}` };
  expect(await (await fetch(await link(), { headers })).text()).toBe("0123456789");
});

test("a download can be sized and resumed", async () => {
  const head = await fetch(await link(), { method: "HEAD" });
  expect(head.headers.get("content-length")).toBe("10");
  const rest = await fetch(await link(), { headers: { range: "bytes=7-" } });
  expect([rest.status, await rest.text()]).toEqual([206, "789"]);
});

test("a link is good for reading its own blob, as it was signed, and nothing else", async () => {
  const url = await link();
  const statusOf = async (...request: Parameters<typeof fetch>) => (await fetch(...request)).status;
  expect(await statusOf(url, { method: "DELETE" })).toBe(405);
  expect(await statusOf(url.split("?")[0]!)).toBe(403);
  expect(await statusOf(url.replace(".txt?", ".csv?"))).toBe(403);
  expect(await statusOf(url.replace("rsct=text%2Fplain", "rsct=text%2Fhtml"))).toBe(403);
});

test("a link from a quarter of an hour ago is refused", async () => {
  const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() - 15 * 60_000);
  const url = await link().finally(() => clock.mockRestore());
  expect((await fetch(url)).status).toBe(403);
});

test.each([
  ['a"\r\nSet-Cookie: b.csv', "a___Set-Cookie: b.csv"],
  ["../..\\x.csv", ".._.._x.csv"],
  ["a\u202efdp.exe", "a_fdp.exe"],
  ["\ud800.csv", "_.csv"],
  ["", "download"],
  [`${"x".repeat(999)}.csv`, `${"x".repeat(146)}.csv`],
])("the file name %j is made harmless", (filename, ascii) => {
  const header = contentDisposition("inline", filename);
  expect(header).toMatch(/^inline; filename="[^"]+"; filename\*=UTF-8''[\w.~%-]+$/);
  expect(header).toContain(`"${ascii}"`);
});
