// The proxy is what holds the app to Azure's rules, so each of its rules is shown to bite.
import { TableClient } from "@azure/data-tables";
import { ContainerClient } from "@azure/storage-blob";
import { afterAll, afterEach, expect, inject, test } from "vitest";
import { collect } from "../../functions/runtime/concurrency.ts";
import { nextFaults } from "../support/storage-proxy/faults.ts";
import { throughPorts } from "../support/storage-proxy/preload.js";
import { StorageProxy } from "../support/storage-proxy/proxy.ts";

const proxy = await StorageProxy.start(() => inject("cartable").connectionString);
afterAll(() => proxy.stop());
afterEach(() => (proxy.plan = undefined));

const connection = throughPorts(inject("cartable").connectionString, proxy.ports);
const once = { allowInsecureConnection: true, retryOptions: { maxRetries: 0, maxTries: 1 } };
const table = TableClient.fromConnectionString(connection, "proxied", once);
const container = new ContainerClient(connection, "proxied", once);
const blob = container.getBlockBlobClient("blob");
await Promise.all([table.createTable(), container.create()]);

const keys = { partitionKey: "p", rowKey: "r" };
const properties = (count: number, value: unknown) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`p${index}`, value]));
const put = (entity: object) => table.upsertEntity({ ...keys, ...entity }, "Replace");
const list = (filter?: string) => collect(table.listEntities({ queryOptions: { filter } }));
const comparisons = (count: number) => Array(count).fill("RowKey eq 'a or b'").join(" or ");

test("what is just within the limits passes", async () => {
  await put(properties(252, 2 ** 31 - 1));
  await put(properties(16, "x".repeat(32_000)));
  await list(comparisons(15));
  expect(proxy.rules.broken).toEqual([]);
});

test.each([
  ["253 properties", () => put(properties(253, 1))],
  ["no identifier", () => put({ "a-b": 1 })],
  ["bytes", () => put(properties(17, "x".repeat(32_000)))],
  ["past Int32", () => table.submitTransaction([["create", { ...keys, size: 2 ** 31 }]])],
  ["before 1601", () => put({ day: new Date("1600-12-31") })],
  ["merge", () => table.updateEntity(keys, "Merge")],
  ["16 comparisons", () => list(comparisons(16))],
  ["with no L", () => list("size gt 3000000000")],
  ["page of 1001", () => table.listEntities().byPage({ maxPageSize: 1_001 }).next()],
  ["1025 characters", () => container.getBlockBlobClient("n".repeat(1_025)).upload("", 0)],
  ["Metadata", () => blob.upload("", 0, { metadata: { a: "x".repeat(8_192) } })],
  ["is empty", () => blob.stageBlock(btoa("0"), "", 0)],
  ["50001 blocks", () => blob.commitBlockList(Array(50_001).fill(btoa("0")))],
])("it refuses and notes: %s", async (named, request) => {
  await expect(request()).rejects.toMatchObject({ statusCode: 400 });
  expect(proxy.rules.broken.pop()).toContain(named);
});

test("conditions, deleted names and staged blocks behave as on Azure", async () => {
  const write = (conditions: object) => blob.upload("", 0, { conditions });
  await expect(write({ ifMatch: "*" })).rejects.toMatchObject({ statusCode: 412 });
  await write({});
  await expect(write({ ifNoneMatch: "*" })).rejects.toMatchObject({ statusCode: 412 });

  for (const id of ["b", "a"]) await blob.stageBlock(btoa(id), "x", 1);
  const { uncommittedBlocks } = await blob.getBlockList("uncommitted");
  expect(uncommittedBlocks!.map(({ name }) => atob(name))).toEqual(["a", "b"]);

  const brief = new ContainerClient(connection, "brief", once);
  await brief.create();
  await brief.delete();
  await expect(brief.create()).rejects.toMatchObject({ statusCode: 409 });
});

test.each([
  ["throttle", false],
  ["drop", false],
  ["lose-reply", true],
  ["time-out", true],
] as const)("after the fault %s, a failed write has landed: %s", async (fault, landed) => {
  proxy.plan = nextFaults(fault);
  await expect(put({ rowKey: fault })).rejects.toThrow();
  expect(await list(`RowKey eq '${fault}'`)).toHaveLength(Number(landed));
});

test("a listing goes on to its end past empty and short pages", async () => {
  const pageSizes = async () =>
    (await collect(table.listEntities().byPage())).map(({ length }) => length);
  proxy.plan = nextFaults("empty-page", 2);
  expect(await pageSizes()).toEqual([0, 0, 3]);
  proxy.plan = nextFaults("short-page");
  expect(await pageSizes()).toEqual([2, 1]);
  proxy.plan = nextFaults("empty-page");
  const pages = await collect(container.listBlobsFlat().byPage());
  expect(pages.map(({ segment }) => segment.blobItems.length)).toEqual([0, 1]);
});
