import { expect, inject, test } from "vitest";
import { WorkbookResource } from "../support/api.ts";

const cartable = inject("cartable");

function link(workbook: WorkbookResource, child: string, parent: string) {
  const endOf = (path: string) => ({ sheet: path.split(".")[0], column: path.split(".")[1] });
  return workbook.send<{ id: string }>("POST", "/links", { from: endOf(child), to: endOf(parent) });
}

async function sales() {
  const workbook = await WorkbookResource.create(cartable);
  const customers = await workbook.import("customers", [
    "code,name",
    "A,Alder",
    "B,Birch",
    "C,Cedar",
  ]);
  const orders = await workbook.import("orders", ["number,customer", "10,A", "11,B", "12,A"]);
  const lines = await workbook.import("lines", [
    "order,item",
    "10,bolt",
    "12,nut",
    "12,pin",
    "11,cog",
  ]);
  const { id } = (await link(workbook, "orders.customer", "customers.code")).json;
  await link(workbook, "lines.order", "orders.number");
  return { workbook, customers, orders, lines, id };
}

test("a link is listed, outlives a rename, and goes with its column", async () => {
  const { workbook, orders, id } = await sales();
  await orders.ok("PATCH", "/columns/customer", { name: "Buyer" });
  const listed = {
    id,
    from: { sheet: "orders", column: "customer" },
    to: { sheet: "customers", column: "code" },
  };
  expect(await workbook.get("/links")).toEqual({ links: [listed, expect.anything()] });
  await orders.ok("DELETE", "/columns/customer");
  expect((await workbook.get("/links")).links).toHaveLength(1);
});

test("a repeated link, or one to nowhere, is refused", async () => {
  const { workbook } = await sales();
  expect((await link(workbook, "orders.customer", "customers.code")).status).toBe(409);
  expect((await link(workbook, "orders.customer", "customers.nothing")).status).toBe(422);
  expect((await link(workbook, "orders.customer", "orders.customer")).status).toBe(422);
});

test("a parent's children are one query, which sorts and pages like any other", async () => {
  const { customers, id } = await sales();
  expect(await customers.get(`/rows/1/children/${id}`, { sort: "-number" })).toMatchObject({
    total: 2,
    rows: [{ number: 12 }, { number: 10 }],
  });
  expect(await customers.get(`/rows/3/children/${id}`)).toMatchObject({ total: 0 });
});

test("a parent with children is neither deleted nor rekeyed, until the link goes", async () => {
  const { workbook, customers, id } = await sales();
  const refusal = {
    status: 409,
    code: "row-has-children",
    count: 2,
    detail: expect.stringContaining("2 rows"),
  };
  expect(await customers.refused("DELETE", "/rows/1")).toMatchObject(refusal);
  expect(await customers.refused("POST", "/changes", { delete: [1, 3] })).toMatchObject(refusal);
  expect(await customers.refused("PATCH", "/rows/1", { code: "Z" })).toMatchObject(refusal);
  await customers.ok("DELETE", "/rows/3");

  await workbook.ok("DELETE", `/links/${id}`);
  await customers.ok("DELETE", "/rows/1");
  expect(await customers.ids()).toEqual([2]);
});

test("a cascade deletes every generation in one version, and one undo brings them back", async () => {
  const { workbook, customers, orders, lines } = await sales();
  const version = (await workbook.version()) + 1;
  await customers.ok("DELETE", "/rows/1?cascade=true");
  expect([await orders.ids(), await lines.ids(), await workbook.version()]).toEqual([
    [2],
    [4],
    version,
  ]);

  await workbook.ok("POST", "/undo", { version });
  expect([await customers.ids(), await orders.ids(), await lines.ids()]).toEqual([
    [1, 2, 3],
    [1, 2, 3],
    [1, 2, 3, 4],
  ]);
});

test("children that still have another parent of the same key do not block a delete", async () => {
  const { customers, orders } = await sales();
  await customers.ok("POST", "/rows", { code: "A", name: "Alder again" });
  await customers.ok("DELETE", "/rows/1?cascade=true");
  expect(await orders.ids()).toEqual([1, 2, 3]);
});

test("a cascade ends where rows refer to each other, and keys of two types match", async () => {
  const workbook = await WorkbookResource.create(cartable);
  const posts = await workbook.import("posts", ["number,above", "1,3", "2,1", "3,2", "4,"]);
  await posts.ok("PATCH", "/columns/above", { type: "text" });
  await link(workbook, "posts.above", "posts.number");
  await posts.ok("DELETE", "/rows/2?cascade=true");
  expect(await posts.ids()).toEqual([4]);
});
