import { describe, expect, test } from "vitest";
import { ADMIN } from "../../functions/access/callers.ts";
import { creatorsSchema, isCreator } from "../../functions/access/creators.ts";
import { admit } from "../../functions/access/rules.ts";
import { clientAddress } from "../../functions/http/client-address.ts";
import { RateLimiter } from "../../functions/http/rate-limit.ts";

test.each([
  [undefined, {}],
  [undefined, { workbook: "a" }],
  ["everyone", { upload: "a" }],
  ["signed-in", { workbook: "a" }],
  ["anyone", { upload: "a" }],
  ["viewer", {}],
])(
  "a route with the rule %s and the parameters %o refuses even the admin",
  async (access, parameters) => {
    const admission = admit({ method: "GET", name: "stray", access }, parameters, {
      caller: ADMIN,
    });
    await expect(admission).rejects.toMatchObject({ status: 403, code: "no-access-rule" });
  },
);

describe("who may create workbooks", () => {
  const verified = { email: "Ann@Example.org", email_verified: true };
  test.each([
    ["", { sub: "a" }, false],
    ["anyone", {}, true],
    ["sub=b, sub=a", { sub: "a" }, true],
    ["roles=Creator", { roles: ["Reader", "Creator"] }, true],
    ["roles=Creator", { roles: "Creators" }, false],
    ["email=ann@example.org", verified, true],
    ["email=*@example.org", verified, true],
    ["email=*@ample.org", verified, false],
    ["email=*@example.org", { email: "ann@example.org" }, false],
  ])("%j with the claims %j: %s", (setting, claims, expected) => {
    expect(isCreator(claims, creatorsSchema.parse(setting))).toBe(expected);
  });

  test("a rule that names no claim is refused", () => {
    expect(creatorsSchema.safeParse("ann@example.org").success).toBe(false);
  });
});

describe("a client's address", () => {
  const front = {
    "x-azure-socketip": "198.51.100.7",
    "x-forwarded-for": "198.51.100.7, 192.0.2.1",
  };
  test.each([
    [{ "x-forwarded-for": "203.0.113.5:4711" }, "203.0.113.5"],
    [{ "x-forwarded-for": "198.51.100.1, 203.0.113.5:4711, ::ffff:10.0.0.3" }, "203.0.113.5"],
    [{ "x-forwarded-for": "127.0.0.1" }, "127.0.0.1"],
    [{ "x-forwarded-for": "[2001:db8:0:1::9]:4711" }, "2001:db8:0:1::/64"],
    [{ "x-forwarded-for": "2001:0db8::1:2:3:4:5" }, "2001:db8:0:1::/64"],
    [{ ...front, "x-azure-fdid": "ours" }, "198.51.100.7"],
    [{ ...front, "x-azure-fdid": "another" }, "192.0.2.1"],
  ])("%j is %s", (headers, expected) => {
    expect(clientAddress(new Headers(headers), "ours")).toBe(expected);
  });

  test("without Front Door, its headers count for nothing", () => {
    expect(clientAddress(new Headers({ ...front, "x-azure-fdid": "ours" }))).toBe("192.0.2.1");
  });
});

test("a client may use its allowance at once, and is told when the next request will pass", () => {
  const limiter = new RateLimiter({ count: 3, periodMs: 60_000, unit: "files a minute" });
  const waitAt = (client: string, now: number) => {
    try {
      limiter.take(client, now);
      return 0;
    } catch (error) {
      return (error as { extra: { retryAfter: number } }).extra.retryAfter;
    }
  };
  expect([0, 0, 0, 0, 5_000, 20_000, 20_000].map((now) => waitAt("a", now))).toEqual([
    0, 0, 0, 20, 15, 0, 20,
  ]);
  expect(waitAt("b", 20_000)).toBe(0);
});
