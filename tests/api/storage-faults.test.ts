// One fault at a time, at a chosen moment. `npm run faults` mixes them.
import { randomBytes } from "node:crypto";
import { buffer } from "node:stream/consumers";
import { afterAll, afterEach, describe, expect, test } from "vitest";
import { DAY_MS } from "#shared/values/time.ts";
import { changeRoster, newMember, readRoster } from "../../functions/access/roster.ts";
import { routes } from "../../functions/routes.ts";
import { collect } from "../../functions/runtime/concurrency.ts";
import { account } from "../../functions/storage/account.ts";
import { dataBlobs } from "../../functions/storage/blobs.ts";
import { StorageUnavailable } from "../../functions/storage/calls.ts";
import { inHaste } from "../../functions/storage/patience.ts";
import { Table } from "../../functions/storage/tables.ts";
import { cleanUp } from "../../functions/upkeep/clean-up.ts";
import { purge } from "../../functions/upkeep/purge.ts";
import { queueImport } from "../../functions/uploads/messages.ts";
import { readUpload } from "../../functions/uploads/records.ts";
import { loadWorkbook } from "../../functions/workbooks/load.ts";
import { Resource, WorkbookResource } from "../support/api.ts";
import { eventually } from "../support/cartable.ts";
import { startProxiedCartable } from "../support/proxied-cartable.ts";
import { nextFaults } from "../support/storage-proxy/faults.ts";
import { throughPorts } from "../support/storage-proxy/preload.js";
import { plantUpload, useStorageOf } from "../support/upload-storage.ts";
import { Uploader } from "../support/uploader.ts";

const cartable = await startProxiedCartable({
  env: { AzureFunctionsJobHost__extensions__queues__visibilityTimeout: "00:00:00" },
  isQuiet: true,
});
const { proxy } = cartable;
afterAll(() => cartable.stop());
afterEach(() => (proxy.plan = undefined));
useStorageOf({
  ...cartable,
  connectionString: throughPorts(cartable.connectionString, proxy.ports),
});

const api = new Resource(cartable);
const tomorrow = () => new Date(Date.now() + DAY_MS);
const blobsIn = async (prefix: string) =>
  (await collect(dataBlobs.list(prefix))).map(({ name }) => name);

async function notes() {
  const workbook = await WorkbookResource.create(cartable);
  await workbook.ok("POST", "/sheets", { name: "Notes", columns: [{ name: "Text" }] });
  return { workbook, sheet: workbook.sheet("notes") };
}

describe("when storage is down", () => {
  test("every route that needs it answers 503 with Retry-After, and works again afterwards", async () => {
    const { workbook } = await notes();
    const bodies: Record<string, object> = {
      createWorkbook: { name: "New" },
      createKey: { name: "New", role: "viewer" },
      updateSite: { name: "New" },
      previewInvitation: { secret: `${workbook.id}_secret` },
    };
    const tus = {
      "tus-resumable": "1.0.0",
      "upload-length": "1",
      "upload-metadata": "filename YS5jc3Y=",
    };
    proxy.plan = () => "throttle";
    const others = await Promise.all(
      routes.map(async ({ name, method, path }) => {
        const address = path.replace("{workbook}", workbook.id).replace(/\{\w+\}/g, "1");
        const { status, headers } = await api.send(
          method,
          path === "/files" ? "/files?filename=a.csv" : address,
          bodies[name],
          tus,
        );
        return status === 503 && headers.has("retry-after") ? [] : { path, status };
      }),
    );
    // The others need no storage, or refuse what they were sent before they look at it.
    const answered = others.flat();
    expect(answered.filter(({ status }) => status >= 500)).toEqual([]);
    expect(answered.filter(({ path }) => /\{(workbook|upload)\}/.test(path))).toEqual([]);

    proxy.plan = undefined;
    expect(await workbook.version()).toBe(2);
  });

  test("and says nothing at all, a request still ends in 503", async () => {
    proxy.plan = () => "stall";
    expect(await api.refused("GET", "/workbooks")).toMatchObject({ code: "storage-unavailable" });
  });
});

describe("an answer that is cut short", () => {
  const bytes = randomBytes(300_000);

  test("is read on from where it ended", async () => {
    await dataBlobs.write("cut", bytes);
    proxy.plan = nextFaults("cut", 12);
    expect((await dataBlobs.read("cut")).equals(bytes)).toBe(true);
    proxy.plan = nextFaults("cut", 2);
    const part = await buffer(dataBlobs.stream("cut", { offset: 10, length: 200_000 }));
    expect(part.equals(bytes.subarray(10, 200_010))).toBe(true);
  });

  test("is never joined to the rest of a newer blob", async () => {
    await dataBlobs.write("cut", bytes);
    proxy.plan = nextFaults("cut");
    const pieces = dataBlobs.stream("cut");
    await pieces.next();
    await dataBlobs.write("cut", randomBytes(bytes.length));
    await expect(collect(pieces)).rejects.toThrow(StorageUnavailable);
  });

  test("every time counts as an outage", async () => {
    await dataBlobs.write("cut", bytes.subarray(0, 4));
    proxy.plan = () => "cut";
    await expect(inHaste(() => dataBlobs.read("cut"))).rejects.toThrow(StorageUnavailable);
  });

  test("costs a request nothing, where it is a table's", async () => {
    const { workbook } = await notes();
    proxy.plan = nextFaults("cut", 2);
    expect(await workbook.version()).toBe(2);
  });
});

describe.each(["lose-reply", "time-out"] as const)(
  "a write that lands, with the fault %s",
  (fault) => {
    const strike = (table: string) =>
      (proxy.plan = nextFaults(fault, 1, ({ url, body }) =>
        `${url.pathname}${body.toString()}`.includes(`/${table}`),
      ));

    test("is made and acknowledged once, with no Idempotency-Key", async () => {
      const { workbook, sheet } = await notes();
      const before = proxy.injected[fault] ?? 0;
      strike("changes");
      await sheet.ok("POST", "/rows", { text: "once" });
      expect(await sheet.cells("text")).toEqual(["once"]);

      strike("access");
      const { key } = await api.ok<{ key: string }>("POST", "/keys", {
        name: "Once",
        role: "viewer",
      });
      await workbook.as({ authorization: `Bearer ${key}` }).get();

      strike("access");
      await workbook.ok("POST", "/invitations", { role: "viewer" });
      expect((await workbook.get("/invitations")).invitations).toHaveLength(1);
      expect(proxy.injected[fault]).toBe(before + 3);
    });

    test("does not stop the deletion of a listing that comes in short pages", async () => {
      const table = new Table("blocks");
      const keys = ["a", "b", "c", "d", "e"];
      await table.transact(keys.map((key) => ({ put: { partition: "doomed", key, value: 0 } })));
      const [shorten, lose] = [nextFaults("short-page", 9), nextFaults(fault)];
      proxy.plan = (request) => shorten(request) ?? lose(request);
      await table.deleteAll({ partition: "doomed" });
      expect(await collect(table.list({ partition: "doomed" }))).toEqual([]);
    });
  },
);

test("a change to a roster whose reply is lost is not made again after a rival's", async () => {
  const add = (id: string) =>
    changeRoster("shared", ({ members }) => ({
      members: [
        ...members,
        newMember({ id, name: id, email: null, issuer: "", subject: id }, "viewer"),
      ],
    }));
  const loseFirst = nextFaults("lose-reply");
  proxy.plan = (request) => {
    const isFirst = request.body.includes("first") && !request.body.includes("second");
    return isFirst ? (loseFirst(request) ?? "throttle") : undefined;
  };
  const first = add("first");
  await eventually(async () => expect((await readRoster("shared")).members).toHaveLength(1));
  await add("second");
  proxy.plan = undefined;
  expect((await first).members.map(({ id }) => id)).toEqual(["first", "second"]);
});

test("a creation that is repeated after its workbook has been purged makes it anew", async () => {
  const create = () =>
    api.ok<{ id: string }>("POST", "/workbooks", { name: "Again" }, { "idempotency-key": "again" });
  const workbook = new WorkbookResource(cartable, (await create()).id);
  await workbook.ok("PATCH", "", { name: "Renamed" });
  await workbook.ok("DELETE");
  await purge(workbook.id);
  await create();
  expect(await workbook.get()).toMatchObject({ name: "Again", version: 1 });
});

test("an import that fails each time goes through the poison queue, and ends with a reason", async () => {
  // Its blob is never committed, so every reading fails.
  const { id } = await plantUpload("a\n1\n", { state: "queued" });
  await queueImport(id);
  const { state, error } = await new Uploader(cartable).outcome(id);
  expect([state, error?.code]).toEqual(["failed", "import-failed"]);
  expect(error?.detail).toContain("tried several times");
  expect((await readUpload(id))?.attempts).toBe(5);
});

describe("the clean-up", () => {
  test("asks again for a compaction whose message was lost", async () => {
    const { workbook, sheet } = await notes();
    proxy.plan = ({ service }) => (service === "Queue" ? "drop" : undefined);
    await sheet.ok("DELETE");
    proxy.plan = undefined;
    const checkpoint = async () => (await loadWorkbook(workbook.id))?.head.checkpoint;
    expect(await checkpoint()).toBeNull();
    await cleanUp(new Date());
    await eventually(async () => expect((await checkpoint())?.version).toBe(3));
  });

  test("frees the blob of a commit that failed, and keeps that of the one that took its version", async () => {
    const { workbook, sheet } = await notes();
    const entries = () => blobsIn(`workbooks/${workbook.id}/entries/`);
    const row = { text: "x".repeat(20_000) };
    proxy.plan = ({ url }) => (url.pathname.endsWith("$batch") ? "drop" : undefined);
    expect(await sheet.refused("POST", "/rows", row)).toMatchObject({ status: 503 });
    const failed = await entries();
    proxy.plan = undefined;
    await sheet.ok("POST", "/rows", row);
    const both = await entries();
    expect(both).toHaveLength(2);

    await cleanUp(tomorrow());
    expect(await entries()).toEqual(both.filter((name) => !failed.includes(name)));
  });

  test("frees what a job wrote after its workbook's purge, and poisoned messages", async () => {
    await dataBlobs.write("bases/gone/ranks/late", Buffer.from("late"));
    await dataBlobs.write("workbooks/gone/checkpoints/1-late", Buffer.from("late"));
    const poison = account().queues.getQueueClient("upkeep-poison");
    await poison.createIfNotExists();
    await poison.sendMessage("{}");

    await cleanUp(new Date());
    expect([...(await blobsIn("bases/gone")), ...(await blobsIn("workbooks/gone"))]).toEqual([]);
    expect((await poison.peekMessages()).peekedMessageItems).toEqual([]);
  });
});
