import { createHmac } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { TableClient } from "@azure/data-tables";
import { generateKeyPair, SignJWT, decodeJwt, decodeProtectedHeader } from "jose";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import type { Caller, MadeInvitation, MadeKey, Member, Role } from "#shared/api/access.ts";
import type { DropBoxAnswer } from "#shared/api/drop-box.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import { routes } from "../../functions/routes.ts";
import { Resource, WorkbookResource, workbookWith } from "../support/api.ts";
import { eventually, startCartable, type Cartable } from "../support/cartable.ts";
import { bearer, join, makeKey } from "../support/people.ts";
import { CLIENT_ID, startProvider, type Provider } from "../support/provider.ts";
import { Uploader } from "../support/uploader.ts";

const ROLES: Role[] = ["viewer", "editor", "owner"];
const LINES = ["name,lat,lon", "Oslo,59.9,10.7"];

let provider: Provider;
let cartable: Cartable;
let site: Resource;

beforeAll(async () => {
  provider = await startProvider();
  const env = { ...provider.env, CARTABLE_CREATORS: "roles=Creator" };
  cartable = await startCartable({ instances: 2, env });
  site = new Resource(cartable);
});

afterAll(async () => {
  await cartable.stop();
  await provider.stop();
});

const as = (token: string, resource: Resource = site) => resource.as(bearer(token));
const uploaderOf = (token: string) => new Uploader({ url: cartable.url, adminKey: token });
const statusOf = async (...request: [Resource, string, string?, unknown?]) =>
  (await request[0].send(request[1], request[2], request[3])).status;
const creator = (name: string) => provider.tokenOf(name, { roles: ["Creator"] });

async function storedText(table: string) {
  const client = TableClient.fromConnectionString(cartable.connectionString, table, {
    allowInsecureConnection: true,
  });
  let text = "";
  for await (const entity of client.listEntities()) text += JSON.stringify(entity);
  return text;
}

describe("every route", () => {
  interface Trial {
    who: string;
    headers: Record<string, string>;
    isSignedIn: boolean;
    role: Role | null;
    isPublished: boolean;
    ids: Record<string, string>;
  }
  const trials: Trial[] = [];

  beforeAll(async () => {
    const other = await WorkbookResource.create(cartable);
    const stranger = await provider.tokenOf("stranger");
    const othersKey = (await makeKey(cartable, "owner", other.id)).key;

    for (const isPublished of [false, true]) {
      const workbook = await WorkbookResource.create(cartable);
      const uploader = new Uploader(cartable);
      const upload = await uploader.start(LINES.join("\n"), { workbook: workbook.id });
      await uploader.imported(upload);
      await workbook.ok("PATCH", "", { public: isPublished });
      const revoked = await makeKey(cartable, "owner", workbook.id);
      await site.ok("DELETE", `/keys/${revoked.id}`);

      const { dropBox } = await workbook.ok<DropBoxAnswer>("PUT", "/drop-box", {});
      const ids = { workbook: workbook.id, upload, box: dropBox!.id };
      const add = (who: string, token: string | null, role: Role | null, isSignedIn = true) => {
        const headers = token === null ? {} : bearer(token);
        trials.push({ who, headers, isSignedIn, role, isPublished, ids });
      };
      add("nobody", null, null, false);
      add("a revoked key", revoked.key, null, false);
      add("another workbook's key", othersKey, null);
      add("a person who is no member", stranger, null);
      // Keys try the private workbook, and people the published one.
      for (const role of ROLES) {
        const token = isPublished
          ? await provider.tokenOf(role)
          : (await makeKey(cartable, role, workbook.id)).key;
        if (isPublished) await join(cartable, workbook, token, role);
        add(`the ${role}`, token, role);
      }
    }
  });

  /** The status with which the rule must refuse, if it must. */
  function refusalOf({ method, path, access }: (typeof routes)[number], trial: Trial) {
    const { isSignedIn, role, isPublished } = trial;
    const isTooLow = (role ? ROLES.indexOf(role) : -1) < ROLES.indexOf(access as Role);
    if (path.includes("{workbook}")) {
      const isRead = method === "GET" || access === "anyone";
      if (!isSignedIn && !isRead) return 401;
      if (!role && !isPublished) return 404;
      if (isTooLow) return isSignedIn ? 403 : 401;
      return undefined;
    }
    // A drop box opens no upload but those that were sent to it, whatever the caller's role.
    if (path.includes("{box}") && path.includes("{upload}")) return 404;
    if (access === "anyone") return undefined;
    if (!isSignedIn) return 401;
    if (path.includes("{upload}") && !role) return 404;
    return isTooLow || access === "creator" || access === "admin" ? 403 : undefined;
  }

  const REFUSALS = ["sign-in-required", "role-too-low", "workbook-not-found", "upload-not-found"];

  test.each(routes)("$method $path lets in just those whom its rule names", async (route) => {
    const { method, path, name } = route;
    const tries = trials.map(async (trial) => {
      const expected = refusalOf(route, trial);
      if (expected === undefined && name === "deleteWorkbook") return;
      // Other parameters name nothing and the body is not valid, so those let in change nothing.
      const address = path.replace(/\{(\w+)\}/g, (_, key: string) => trial.ids[key] ?? "0");
      const response = await fetch(`${cartable.url}/api${address}`, {
        method,
        headers: trial.headers,
        body: ["GET", "HEAD", "OPTIONS"].includes(method) ? undefined : "{",
      });
      const text = await response.text();
      const message = `${trial.who}, ${trial.isPublished ? "published" : "private"}: ${text}`;
      if (expected !== undefined) expect(response.status, message).toBe(expected);
      expect(response.status, message).toBeLessThan(500);
      // These decide by their options or their target, and have tests of their own below.
      const decidesLater = route.access === "signed-in" || name === "removeMember";
      if (expected !== undefined || (decidesLater && response.status !== 401)) return;
      expect([401, 403], message).not.toContain(response.status);
      const isRefused = REFUSALS.some((code) => text.includes(`"code":"${code}"`));
      expect(isRefused, message).toBe(false);
    });
    await Promise.all(tries);
  });

  test("what a caller without an editor's role may post, change or delete is a short list", () => {
    const open = routes.filter(
      ({ method, access }) =>
        !["GET", "HEAD", "OPTIONS"].includes(method) &&
        ["anyone", "signed-in", "viewer"].includes(access),
    );
    expect([
      ...["evaluate", "renderReport", "previewInvitation", "acceptInvitation", "removeMember"],
      ...["createKey", "revokeKey", "createUpload", "uploadFile"],
      ...["createDelivery", "sendDeliveryChunk", "cancelDelivery", "deliverFile"],
    ]).toEqual(expect.arrayContaining(open.map(({ name }) => name)));
  });
});

describe("signing in", () => {
  test("the site is told how to sign in, without a token", async () => {
    expect(await site.as({}).get("/sign-in")).toEqual({
      provider: {
        issuer: provider.issuer,
        clientId: CLIENT_ID,
        scope: "openid profile email",
        authorizationEndpoint: `${provider.issuer}/authorize`,
        tokenEndpoint: `${provider.issuer}/token`,
        endSessionEndpoint: `${provider.issuer}/endsession`,
        bearer: "id_token",
      },
    });
  });

  test("signing in grants nothing by itself", async () => {
    const token = await provider.tokenOf("ada", { name: "Ada" });
    const me = { kind: "person", name: "Ada", role: null, mayCreate: false, mayAdminister: false };
    expect(await as(token).get("/me")).toMatchObject(me);
    const { workbooks } = await as(token).get<{ workbooks: Workbook[] }>("/workbooks");
    expect(workbooks.filter((each) => !each.public || each.role)).toEqual([]);
    expect(await statusOf(as(token), "POST", "/workbooks", { name: "Mine" })).toBe(403);
    expect((await uploaderOf(token).postFile("a\n1", {})).status).toBe(403);
  });

  test("a token that is expired, or not the provider's for this site, is refused", async () => {
    const now = Math.floor(Date.now() / 1000);
    const good = await provider.tokenOf("ada");
    const [header, payload, signature] = good.split(".");
    const encode = (value: object) => Buffer.from(JSON.stringify(value)).toString("base64url");
    const forged = await new SignJWT(decodeJwt(good))
      .setProtectedHeader({ ...decodeProtectedHeader(good), alg: "RS256" })
      .sign((await generateKeyPair("RS256")).privateKey);
    const shared = `${encode({ alg: "HS256" })}.${payload}`;

    const refusals: [string, RegExp][] = [
      [await provider.tokenOf("ada", { exp: now - 60 }), /has expired/],
      [await provider.tokenOf("ada", { exp: undefined }), /no valid exp/],
      [await provider.tokenOf("ada", { nbf: now + 600 }), /not valid yet/],
      [await provider.tokenOf("ada", { aud: "another-app" }), /another audience/],
      [await provider.tokenOf("ada", { aud: undefined }), /another audience/],
      [await provider.tokenOf("ada", { iss: `${provider.issuer}/other` }), /another issuer/],
      [await provider.tokenOf("", {}), /no subject/],
      [forged, /signature/],
      [`${header}.${encode({ ...decodeJwt(good), sub: "eve" })}.${signature}`, /signature/],
      [`${encode({ alg: "none" })}.${payload}.`, /signature/],
      [`${shared}.${createHmac("sha256", "x").update(shared).digest("base64url")}`, /signature/],
      ["not.a.token", /signature/],
    ];
    for (const [token, reason] of refusals) {
      const problem = await as(token).refused("GET", "/me");
      expect(problem).toMatchObject({ status: 401, detail: expect.stringMatching(reason) });
    }
    expect(await statusOf(as(good), "GET", "/me")).toBe(200);
  });

  test("a creator owns what they make, by a request or by an upload, and history names them", async () => {
    const token = await creator("grace");
    const made = await as(token).ok<Workbook>("POST", "/workbooks", { name: "Mine" });
    const uploader = uploaderOf(token);
    const table = await uploader.imported(await uploader.start(LINES.join("\n")));
    const kept = await uploader.imported(await uploader.start("%PDF-1.4\n", { filename: "a.pdf" }));

    const { workbooks } = await as(token).get<{ workbooks: Workbook[] }>("/workbooks");
    const owned = workbooks.filter(({ role }) => role === "owner").map(({ id }) => id);
    expect(owned.sort()).toEqual([made.id, table.workbook, kept.workbook].sort());
    expect(await as(token).get(`/workbooks/${table.workbook}/history`)).toMatchObject({
      entries: [{ by: "grace" }],
    });
  });

  test("two people of one name do not share an Idempotency-Key", async () => {
    const [one, other] = await Promise.all(
      ["sam-1", "sam-2"].map(async (sub) => {
        const token = await provider.tokenOf(sub, { name: "Sam", roles: ["Creator"] });
        const key = { "idempotency-key": "same" };
        return as(token).ok<Workbook>("POST", "/workbooks", { name: "Mine" }, key);
      }),
    );
    expect(one!.id).not.toBe(other!.id);
  });
});

describe("keys", () => {
  test("a key is shown once, stored as a hash, listed, and revoked at once on every instance", async () => {
    const workbook = await WorkbookResource.create(cartable);
    const asked = { name: "Script", role: "viewer", workbook: workbook.id };
    const once = { "idempotency-key": "make-a-key" };
    const { key, ...described } = await site.ok<MadeKey>("POST", "/keys", asked, once);
    const repeat = await site.refused("POST", "/keys", asked, once);
    expect(repeat).toMatchObject({ status: 409, code: "already-shown", id: described.id });
    expect(await site.get("/keys", { workbook: workbook.id })).toEqual({ keys: [described] });

    const stored = (await storedText("access")) + (await storedText("changes"));
    expect(stored).toContain(described.id);
    expect(stored).not.toContain(key.split("_").at(-1));

    const holder = as(key, workbook);
    for (let turn = 0; turn < 2; turn++)
      expect(await holder.get()).toMatchObject({ role: "viewer" });
    expect(await statusOf(as(key.slice(0, -1) + "u"), "GET", "/me")).toBe(401);
    expect(await statusOf(site, "DELETE", `/keys/${described.id}`)).toBe(204);
    for (let turn = 0; turn < 2; turn++) expect(await statusOf(holder, "GET")).toBe(404);
  });

  test("a key is never stronger, wider or longer-lived than its maker", async () => {
    const [own, other] = [
      await WorkbookResource.create(cartable),
      await WorkbookResource.create(cartable),
    ];
    const expires = new Date(Date.now() + 3_600_000).toISOString();
    const maker = await makeKey(cartable, "owner", own.id, { expires });
    const owner = as(maker.key);
    const editor = as((await makeKey(cartable, "editor")).key);
    const ask = (maker: Resource, rest: object) =>
      statusOf(maker, "POST", "/keys", { name: "Child", role: "viewer", ...rest });

    expect(await ask(owner, {})).toBe(403);
    expect(await ask(owner, { workbook: other.id })).toBe(404);
    expect(await ask(owner, { workbook: own.id, expires: "2999-01-01T00:00:00Z" })).toBe(422);
    expect(await ask(editor, {})).toBe(403);
    expect(await ask(editor, { workbook: own.id })).toBe(403);
    const child = { name: "Child", role: "owner", workbook: own.id };
    expect(await owner.ok("POST", "/keys", child)).toMatchObject({ expires, parent: maker.id });

    const [wide, foreign] = [
      await makeKey(cartable, "viewer"),
      await makeKey(cartable, "viewer", other.id),
    ];
    for (const { id } of [wide, foreign])
      expect(await statusOf(owner, "DELETE", `/keys/${id}`)).toBe(404);
    expect(await statusOf(editor, "DELETE", `/keys/${wide.id}`)).toBe(403);
    expect(await statusOf(editor, "GET", "/keys")).toBe(403);
    expect((await owner.get<{ keys: MadeKey[] }>("/keys")).keys).toHaveLength(2);

    const made = await editor.ok<Workbook>("POST", "/workbooks", { name: "By a key" });
    expect(made.role).toBe("editor");
    expect(await statusOf(editor, "PATCH", `/workbooks/${made.id}`, { public: true })).toBe(403);
  });

  test("an invitation ends with the key that made it", async () => {
    const workbook = await WorkbookResource.create(cartable);
    const { id, key } = await makeKey(cartable, "owner");
    const asked = { role: "owner" };
    const { secret } = await as(key, workbook).ok<MadeInvitation>("POST", "/invitations", asked);
    expect(await statusOf(site, "POST", "/invitations/preview", { secret })).toBe(200);
    await site.ok("DELETE", `/keys/${id}`);
    const person = as(await provider.tokenOf("late"));
    expect(await statusOf(person, "POST", "/invitations/accept", { secret })).toBe(404);
    expect(await workbook.get("/invitations")).toEqual({ invitations: [] });
  });

  test("keys and invitations stop working when they expire", async () => {
    const workbook = await WorkbookResource.create(cartable);
    const { key, secret, expires } = await eventually(async () => {
      const expires = new Date(Date.now() + 1_000).toISOString();
      const { key } = await makeKey(cartable, "viewer", workbook.id, { expires });
      const asked = { role: "viewer", expires };
      return { key, ...(await workbook.ok<MadeInvitation>("POST", "/invitations", asked)) };
    });
    await sleep(Date.parse(expires) - Date.now() + 10);
    expect(await as(key).refused("GET", "/me")).toMatchObject({
      status: 401,
      code: "token-expired",
    });
    expect(await statusOf(site, "POST", "/invitations/preview", { secret })).toBe(404);
  });
});

describe("members", () => {
  test("an invitation's link holds its secret in the fragment, and lets in one person", async () => {
    const workbook = await WorkbookResource.create(cartable, "Parks");
    const made = await workbook.ok<MadeInvitation>("POST", "/invitations", { role: "editor" });
    const { secret } = made;
    expect(made.link).toBe(`${cartable.url}/join#${secret}`);
    expect(JSON.stringify(await workbook.get("/invitations"))).not.toContain(secret);
    expect(await storedText("access")).not.toContain(secret.split("_").at(-1));
    const offer = { workbook: workbook.id, name: "Parks", role: "editor", by: "admin" };
    expect(await site.as({}).ok("POST", "/invitations/preview", { secret })).toEqual(offer);
    expect(await statusOf(site, "POST", "/invitations/accept", { secret })).toBe(403);

    const rivals = await Promise.all(["a", "b", "c", "d"].map((sub) => provider.tokenOf(sub)));
    const answers = rivals.map((token) =>
      statusOf(as(token), "POST", "/invitations/accept", { secret }),
    );
    expect((await Promise.all(answers)).sort()).toEqual([200, 404, 404, 404]);
    expect(await workbook.get("/members")).toMatchObject({
      members: [{ issuer: provider.issuer, role: "editor" }],
    });
    expect(await workbook.get("/invitations")).toEqual({ invitations: [] });
  });

  test("a member is known by subject, changes role, and stays out once removed", async () => {
    const workbook = await WorkbookResource.create(cartable);
    const email = "kim@example.org";
    const token = await provider.tokenOf("kim", { email });
    await join(cartable, workbook, token, "owner");
    const [kim, { id }] = [as(token, workbook), await as(token).get<Caller>("/me")];
    const namesake = await provider.tokenOf("not-kim", { email, name: "kim" });
    expect(await statusOf(as(namesake, workbook), "GET")).toBe(404);
    expect(await kim.refused("DELETE", "/members/me")).toMatchObject({ code: "last-owner" });

    await kim.ok("PATCH", "", { public: true, publisher: "Kim", licence: "CC0-1.0" });
    const version = await workbook.version();
    const { secret } = await kim.ok<MadeInvitation>("POST", "/invitations", { role: "owner" });
    const etag = (await kim.send("GET")).headers.get("etag")!;
    await workbook.ok<Member>("PATCH", `/members/${id}`, { role: "viewer" });
    const demoted = await kim.send("GET", "", undefined, { "if-none-match": etag });
    expect(demoted.json).toMatchObject({ role: "viewer" });
    expect(await statusOf(as(token), "POST", "/invitations/accept", { secret })).toBe(404);
    expect(await statusOf(kim, "DELETE", "/members/another")).toBe(403);
    expect(await statusOf(kim, "DELETE", "/members/me")).toBe(204);

    await workbook.ok("PATCH", "", { public: false, licence: "" });
    await workbook.ok("POST", "/restore", { version });
    expect(await workbook.get()).toMatchObject({
      public: false,
      publisher: "Kim",
      licence: "CC0-1.0",
    });
    expect(await statusOf(kim, "GET")).toBe(404);
  });

  test("deleting a workbook ends its keys, members and invitations", async () => {
    const workbook = await WorkbookResource.create(cartable);
    const { key } = await makeKey(cartable, "owner", workbook.id);
    await join(cartable, workbook, await provider.tokenOf("lee"), "viewer");
    await workbook.ok("POST", "/invitations", { role: "viewer" });
    expect(await storedText("access")).toContain(workbook.id);
    expect(await statusOf(as(key, workbook), "DELETE")).toBe(204);
    expect(await statusOf(as(key), "GET", "/me")).toBe(401);
    expect(await storedText("access")).not.toContain(workbook.id);
  });
});

describe("uploads", () => {
  test("only a workbook's editors send it files, and any of them may carry an upload on", async () => {
    const [workbook, other] = [
      await WorkbookResource.create(cartable),
      await WorkbookResource.create(cartable),
    ];
    const holder = async (role: Role, id: string) =>
      uploaderOf((await makeKey(cartable, role, id)).key);
    const [sender, colleague] = [
      await holder("editor", workbook.id),
      await holder("editor", workbook.id),
    ];
    const [viewer, outsider] = [
      await holder("viewer", workbook.id),
      await holder("owner", other.id),
    ];
    const options = { filename: "a.csv", workbook: workbook.id };

    expect((await viewer.postFile("a\n1", options)).status).toBe(403);
    expect((await outsider.postFile("a\n1", options)).status).toBe(404);
    expect((await sender.postFile("a\n1", { filename: "a.csv" })).status).toBe(403);
    const id = await sender.create(3, options);
    expect((await outsider.patch(id, 0, "b\n2")).status).toBe(404);
    expect((await colleague.patch(id, 0, "a\n1")).status).toBe(204);
    await colleague.imported(id);
  });

  test("an upload that is to make a workbook belongs to its sender alone", async () => {
    const [sender, other] = [uploaderOf(await creator("max")), uploaderOf(await creator("noor"))];
    const id = await sender.create(10);
    expect(await sender.offset(id)).toBe(0);
    expect((await other.request("GET", `/uploads/${id}`)).status).toBe(404);
    expect((await other.request("DELETE", `/uploads/${id}`)).status).toBe(404);
    expect((await sender.request("DELETE", `/uploads/${id}`)).status).toBe(204);
  });
});

// Last, because it uses up this address's allowance.
test("heavy work without a role meets a 429, which no header evades and members never meet", async () => {
  const { workbook } = await workbookWith(cartable, LINES);
  await workbook.ok("PATCH", "", { public: true });
  const stranger = bearer(await provider.tokenOf("stranger"));
  const evaluate = (caller: Resource) => caller.send("POST", "/evaluate", { formula: "=1+1" });

  const burst = async (headers: Record<string, string>) => {
    const answers = Array.from({ length: 40 }, (_, at) =>
      evaluate(workbook.as({ ...headers, "x-forwarded-for": `203.0.113.${at}` })),
    );
    return (await Promise.all(answers)).find(({ status }) => status === 429);
  };
  for (const headers of [{}, stranger]) {
    let refusal;
    for (let bursts = 0; bursts < 25 && !refusal; bursts++) refusal = await burst(headers);
    expect(refusal?.json).toMatchObject({ code: "rate-limited" });
    expect(refusal?.headers.get("retry-after")).toMatch(/^[1-9]\d*$/);
  }
  expect((await evaluate(workbook)).status).toBe(200);
  expect(await statusOf(workbook.as({}), "GET", "/sheets/items/rows")).toBe(200);
});
