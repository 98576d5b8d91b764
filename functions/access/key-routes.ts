import {
  keyListSchema,
  keyQuerySchema,
  madeKeySchema,
  newKeySchema,
  type ApiKey,
  type Caller,
  type MadeKey,
  type NewKey,
} from "#shared/api/access.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { siteRoute } from "../http/define.ts";
import { derivedId, randomId } from "../runtime/ids.ts";
import { deleteKey, findKey, insertKey, listKeys } from "./keys.ts";
import { alreadyShown, invalidExpiry } from "./refusals.ts";
import { requireRole } from "./roles.ts";
import { requireOwner, roleIn } from "./rules.ts";
import { hasPassed } from "./secrets.ts";

const KEY_ID_LENGTH = 12;

/** A key expires no later than the key that makes it. A person's token is only a session. */
function expiryOf({ expires }: NewKey, maker: Caller): string | null {
  const latest = maker.kind === "key" ? maker.expires : null;
  if (!expires) return latest;
  if (hasPassed(expires)) throw invalidExpiry("It has passed. Choose a time to come.");
  if (latest !== null && Date.parse(expires) > Date.parse(latest)) {
    throw invalidExpiry(`Your own key expires at ${latest}. Choose that time or an earlier one.`);
  }
  return new Date(expires).toISOString();
}

async function memberBehind({ id, kind }: Caller): Promise<string | undefined> {
  if (kind === "key") return (await findKey(id))?.maker;
  return kind === "person" ? id : undefined;
}

const createKey = siteRoute(
  {
    method: "POST",
    path: "/keys",
    name: "createKey",
    summary: "Make an API key: an owner for their workbook, the admin for all. It is shown once",
    access: "signed-in",
    headers: { "Idempotency-Key": "Makes a repeat of this request a 409, and no second key." },
    body: newKeySchema,
    response: { status: 201, schema: madeKeySchema },
  },
  async ({ caller, body, idempotency }) => {
    const workbook = body.workbook ?? null;
    await requireOwner(caller!, workbook);
    const key: ApiKey = {
      id: idempotency ? derivedId([idempotency.key], KEY_ID_LENGTH) : randomId(KEY_ID_LENGTH),
      name: body.name,
      role: body.role,
      workbook,
      created: new Date().toISOString(),
      by: caller!.name,
      parent: caller!.kind === "key" ? caller!.id : null,
      expires: expiryOf(body, caller!),
    };
    const maker = await memberBehind(caller!);
    const made = await insertKey(key, { maker, fingerprint: idempotency?.fingerprint });
    if (typeof made === "string") return { json: { ...key, key: made } satisfies MadeKey };
    throw alreadyShown("key", key.id, made.fingerprint === idempotency?.fingerprint);
  },
);

const getKeys = siteRoute(
  {
    method: "GET",
    path: "/keys",
    name: "listKeys",
    summary: "A workbook's API keys for its owners, or all for the admin, without their secrets",
    access: "signed-in",
    query: keyQuerySchema,
    response: { status: 200, schema: keyListSchema },
  },
  async ({ caller, query }) => {
    const workbook = query.workbook ?? caller!.workbook;
    await requireOwner(caller!, workbook);
    return { json: { keys: await listKeys(workbook ?? undefined) } };
  },
);

const revokeKey = siteRoute(
  {
    method: "DELETE",
    path: "/keys/{key}",
    name: "revokeKey",
    summary: "Revoke an API key, given its id, as one who may make it. It stops working at once",
    access: "signed-in",
    response: { status: 204 },
  },
  async ({ caller, parameters }) => {
    const stored = await findKey(parameters.key);
    const role = stored && (await roleIn(caller, stored.key.workbook));
    if (!role) {
      const detail = `There is no key with the id ${quote(parameters.key)} that you may see.`;
      throw new Problem(404, "key-not-found", detail);
    }
    requireRole(role, "owner");
    await deleteKey(parameters.key);
    return {};
  },
);

export const keyRoutes = [createKey, getKeys, revokeKey];
