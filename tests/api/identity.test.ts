import { expect, inject, test } from "vitest";
import { Resource } from "../support/api.ts";

const target = inject("cartable");
const admin = new Resource(target);
const visitor = admin.as({});

const PNG = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
  "base64",
);

const putLogo = (body: Buffer) =>
  fetch(`${target.url}/api/site/logo`, {
    method: "PUT",
    headers: { authorization: `Bearer ${target.adminKey}`, "content-type": "text/html" },
    body,
  });

test("a site keeps its name and its logo apart, and anyone reads both", async () => {
  expect(await visitor.get("/site")).toEqual({ name: "Cartable", logo: null });
  const etag = (await visitor.send("GET", "/site")).headers.get("etag")!;
  expect((await visitor.send("GET", "/site", undefined, { "if-none-match": etag })).status).toBe(
    304,
  );

  await Promise.all([admin.ok("PATCH", "/site", { name: " Town Data " }), putLogo(PNG)]);
  const { json } = await visitor.send("GET", "/site", undefined, { "if-none-match": etag });
  expect(json).toEqual({ name: "Town Data", logo: expect.any(String) });

  const logo = await fetch(`${target.url}/api/site/logo`);
  expect(logo.headers.get("content-type")).toBe("image/png");
  expect(logo.headers.get("content-security-policy")).toContain("sandbox");
  expect(Buffer.from(await logo.arrayBuffer())).toEqual(PNG);

  await admin.ok("DELETE", "/site/logo");
  expect(await visitor.get("/site")).toEqual({ name: "Town Data", logo: null });
  expect(await visitor.refused("GET", "/site/logo")).toMatchObject({ code: "logo-not-found" });
});

test.each([
  ["an SVG file", Buffer.from("<svg><script>alert(1)</script></svg>"), "logo-not-a-picture"],
  ["an empty file", Buffer.alloc(0), "logo-not-a-picture"],
  ["a picture over 256 KB", Buffer.concat([PNG], 256 * 1024 + 1), "logo-too-large"],
])("%s is refused as a logo", async (_, body, code) => {
  expect(await (await putLogo(body)).json()).toMatchObject({ code });
});
