// A site that takes its provider's access tokens, and what becomes of the keys that people make.
import { afterAll, expect, test } from "vitest";
import type { Caller, MadeKey } from "#shared/api/access.ts";
import { Resource, WorkbookResource } from "../support/api.ts";
import { startCartable } from "../support/cartable.ts";
import { bearer, join, makeKey } from "../support/people.ts";
import { startProvider } from "../support/provider.ts";

const AUDIENCE = "api://cartable";
const SCOPE = `openid ${AUDIENCE}/data`;

const provider = await startProvider();
const cartable = await startCartable({
  env: { ...provider.env, CARTABLE_OIDC_AUDIENCE: AUDIENCE, CARTABLE_OIDC_SCOPE: SCOPE },
});
afterAll(async () => {
  await cartable.stop();
  await provider.stop();
});

const site = new Resource(cartable);
const as = (token: string) => site.as(bearer(token));
const tokenOf = (subject: string) => provider.tokenOf(subject, { aud: AUDIENCE });

test("with an audience set, the site asks for an access token, and an ID token is refused", async () => {
  expect(await site.get("/sign-in")).toMatchObject({
    provider: { bearer: "access_token", scope: SCOPE },
  });
  expect(await as(await tokenOf("ada")).get("/me")).toMatchObject({ kind: "person", name: "ada" });
  expect(await as(await provider.tokenOf("ada")).refused("GET", "/me")).toMatchObject({
    code: "token-refused",
  });
});

test("an owner's keys, and those made with them, end with that ownership, and no others do", async () => {
  const workbook = await WorkbookResource.create(cartable);
  const asked = { name: "Script", role: "owner", workbook: workbook.id };
  const keyBy = async (token: string) => (await as(token).ok<MadeKey>("POST", "/keys", asked)).key;
  const owner = async (name: string) => {
    const token = await tokenOf(name);
    await join(cartable, workbook, token, "owner");
    const key = await keyBy(token);
    const { id } = await as(token).get<Caller>("/me");
    return { path: `/members/${id}`, keys: [key, await keyBy(key)] };
  };
  const [removed, lowered, staying] = [await owner("a"), await owner("b"), await owner("c")];
  const admins = await makeKey(cartable, "editor", workbook.id);
  await workbook.ok("DELETE", removed.path);
  await workbook.ok("PATCH", lowered.path, { role: "editor" });

  const keys = [...removed.keys, ...lowered.keys, ...staying.keys, admins.key];
  const statuses = keys.map(async (key) => (await as(key).send("GET", "/me")).status);
  expect(await Promise.all(statuses)).toEqual([401, 401, 401, 401, 200, 200, 200]);
});
