import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import type { RowChange } from "#shared/hooks.ts";
import { WorkbookResource, workbookWith } from "../support/api.ts";
import { startCartable, type Cartable } from "../support/cartable.ts";

const folder = mkdtempSync(join(tmpdir(), "cartable-hooks-"));
const record = join(folder, "seen.ndjson");
let cartable: Cartable;

beforeAll(async () => {
  cartable = await startCartable({
    env: { CARTABLE_HOOKS: "tests/support/probing-hooks.mjs", HOOK_RECORD: record },
  });
});

afterAll(async () => {
  await cartable.stop();
  rmSync(folder, { recursive: true });
});

const seenIn = ({ id }: WorkbookResource) =>
  readFileSync(record, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line) as RowChange)
    .filter(({ workbook }) => workbook === id);

async function orders() {
  const workbook = await WorkbookResource.create(cartable);
  const lines = [
    "quantity,price,total,shipped,changed by",
    "2,5,10,false,import",
    "1,3,3,true,import",
  ];
  return { workbook, sheet: await workbook.import("orders", lines) };
}

test("the hook before a change sees the caller and the whole row, and may alter it", async () => {
  const { sheet } = await orders();
  expect(await sheet.ok("PATCH", "/rows/1", { quantity: 4 })).toMatchObject({
    total: 20,
    changed_by: "admin",
  });
  expect(await sheet.ok("POST", "/rows", { quantity: 3, price: 3 })).toMatchObject({ total: 9 });
});

test("its refusal carries its message, and refuses the whole batch", async () => {
  const { workbook, sheet } = await orders();
  const refusal = {
    status: 422,
    code: "refused-by-hook",
    detail: expect.stringContaining("A shipped order cannot be changed."),
  };
  expect(await sheet.refused("DELETE", "/rows/2")).toMatchObject(refusal);
  expect(await sheet.refused("POST", "/changes", { delete: [1, 2] })).toMatchObject(refusal);
  expect(await workbook.version()).toBe(2);
});

test("the hook after the commit runs once for each row, and not for a repeat", async () => {
  const { workbook, sheet } = await workbookWith(cartable, ["name,size", "bolt,1", "nut,2"]);
  const batch = { update: [{ _id: 1, size: 5 }], delete: [2] };
  for (let repeat = 0; repeat < 2; repeat++)
    await sheet.ok("POST", "/changes", batch, { "idempotency-key": "k" });
  const common = {
    caller: expect.objectContaining({ id: "admin", name: "admin", role: "owner" }),
    workbook: workbook.id,
    sheet: "items",
    version: 3,
  };
  expect(seenIn(workbook)).toEqual([
    {
      ...common,
      action: "update",
      id: 1,
      old: { name: "bolt", size: 1 },
      values: { name: "bolt", size: 5 },
    },
    { ...common, action: "delete", id: 2, old: { name: "nut", size: 2 }, values: null },
  ]);
});

test("a hook that throws fails only its own write, and keeps its error to the log", async () => {
  const { sheet } = await workbookWith(cartable, ["name,size", "bolt,1"]);
  const problem = await sheet.refused("POST", "/rows", { name: "throw" });
  expect(problem).toMatchObject({ status: 500, code: "hook-failed" });
  expect(problem.detail).not.toContain("hunter2");
  expect(await sheet.refused("POST", "/rows", { name: "mistype" })).toMatchObject({
    code: "wrong-type",
  });
  await sheet.ok("POST", "/rows", { name: "throw later" });
  expect(await sheet.cells("name")).toEqual(["bolt", "throw later"]);
});
