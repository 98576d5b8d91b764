import { describe, expect, inject, test } from "vitest";
import type { Row } from "#shared/api/rows.ts";
import { numberedLines, Resource, workbookWith } from "../support/api.ts";

const cartable = inject("cartable");
const stock = () =>
  workbookWith(cartable, [
    "name,count,price,day,seen,ok",
    "bolt,5,0.5,2024-01-13,2024-01-01T10:00:00Z,true",
    "nut,7,0.25,2024-01-14,2024-01-02T10:00:00Z,false",
  ]);
const from = (rev: number) => ({ "if-match": `"${rev}"` });

describe("rows", () => {
  test("an added row gets the next _id, and is read back from its Location", async () => {
    const { sheet } = await stock();
    const { status, json, headers } = await sheet.send("POST", "/rows", {
      name: "pin",
      seen: "2024-06-01T12:00:00.000456+02:00",
    });
    const row = {
      _id: 3,
      _rev: 3,
      name: "pin",
      count: null,
      price: null,
      day: null,
      seen: "2024-06-01T10:00:00.000Z",
      ok: null,
    };
    expect({ status, json }).toEqual({ status: 201, json: row });
    expect(headers.get("location")).toBe(`${cartable.url}/api${sheet.path}/rows/3`);
    expect(await sheet.row(3)).toEqual(row);
  });

  test("a deleted row is gone, and its _id is never given again", async () => {
    const { sheet } = await stock();
    expect((await sheet.send("DELETE", "/rows/2")).status).toBe(204);
    expect(await sheet.refused("PATCH", "/rows/2", { count: 1 })).toMatchObject({
      status: 404,
      code: "row-not-found",
    });
    expect(await sheet.ok("POST", "/rows", {})).toMatchObject({ _id: 3 });
  });

  test("the next read on either instance sees an edit, in sorts, filters and aggregates", async () => {
    const { sheet } = await stock();
    for (const count of [9, 1, 8]) {
      await sheet.ok("PATCH", "/rows/1", { count });
      for (let instance = 0; instance < 2; instance++) {
        expect(await sheet.ids({ sort: "count" })).toEqual(count > 7 ? [2, 1] : [1, 2]);
        expect(await sheet.ids({ filter: `count eq ${count}` })).toEqual([1]);
        expect(await sheet.get("/aggregate", { measure: "sum(count)" })).toMatchObject({
          groups: [{ values: [7 + count] }],
        });
      }
    }
  });

  test("a value of the wrong type is a 422 that names the column, and changes nothing", async () => {
    const { workbook, sheet } = await stock();
    const wrong = { name: 5, count: 1.5, price: "1", day: "2023-02-29", seen: "soon", ok: "true" };
    for (const [column, value] of Object.entries(wrong)) {
      const problem = await sheet.refused("PATCH", "/rows/1", { [column]: value });
      expect(problem).toMatchObject({
        status: 422,
        code: "wrong-type",
        column,
        detail: expect.stringContaining(column),
      });
    }
    expect(await sheet.refused("POST", "/rows", { colour: "red" })).toMatchObject({
      status: 400,
      column: "colour",
    });
    expect(await workbook.version()).toBe(2);
  });

  test("a cell holds 1 MiB of text and no more", async () => {
    const { sheet } = await stock();
    const name = "é".repeat(2 ** 19);
    await sheet.ok("PATCH", "/rows/1", { name }, { "idempotency-key": "large" });
    expect((await sheet.row(1)).name).toBe(name);
    expect(
      await sheet.ok("PATCH", "/rows/1", { name }, { "idempotency-key": "large" }),
    ).toMatchObject({ name, _rev: 3 });
    expect(await sheet.refused("PATCH", "/rows/1", { name: `${name}!` })).toMatchObject({
      code: "cell-too-large",
    });
  });
});

describe("batches", () => {
  test("a batch is one version", async () => {
    const { sheet } = await stock();
    const batch = {
      insert: [{ name: "pin" }, { name: "cog" }],
      update: [{ _id: 1, name: "screw" }],
      delete: [2],
    };
    expect(await sheet.ok("POST", "/changes", batch)).toEqual({ version: 3, inserted: [3, 4] });
    expect(await sheet.cells("name")).toEqual(["screw", "pin", "cog"]);
  });

  test.each([
    [{ update: [{ _id: 1, count: "x" }] }, { status: 422, item: "update[0]" }],
    [{ update: [{ _id: 1, _rev: 1, count: 1 }] }, { status: 412 }],
    [{ delete: [2, { _id: 1, _rev: 1 }] }, { status: 412, row: { _id: 1 } }],
    [{ delete: [1, 99] }, { status: 404 }],
    [{ update: [{ _id: 1, count: 1 }], delete: [1] }, { code: "row-repeated" }],
    [
      { delete: Array.from({ length: 10_000 }, (_, id) => id) },
      { status: 413, code: "batch-too-large" },
    ],
  ])("one fault refuses all of it: %#", async (faulty, problem) => {
    const { sheet } = await stock();
    expect(
      await sheet.refused("POST", "/changes", { insert: [{ name: "pin" }], ...faulty }),
    ).toMatchObject(problem);
    expect(await sheet.page()).toMatchObject({ total: 2, version: 2 });
  });

  test("a small request that would log a vast entry is refused", async () => {
    const { sheet } = await stock();
    await sheet.ok("PATCH", "/columns/name", { default: "x".repeat(1_000_000) });
    const insert = Array.from({ length: 600 }, () => ({}));
    expect(await sheet.refused("POST", "/changes", { insert })).toMatchObject({ status: 413 });
  });

  test("a batch of 10,000 lands whole", async () => {
    const { sheet } = await stock();
    const insert = Array.from({ length: 10_000 }, (_, count) => ({ count }));
    await sheet.ok("POST", "/changes", { insert });
    expect(await sheet.page({ sort: "-count", pageSize: 1 })).toMatchObject({
      total: 10_002,
      rows: [{ _id: 10_002 }],
    });
  });
});

describe("If-Match", () => {
  test("an edit merges with later edits to other cells", async () => {
    const { sheet } = await stock();
    await sheet.ok("PATCH", "/rows/1", { count: 6 }, from(2));
    expect(await sheet.ok("PATCH", "/rows/1", { name: "screw" }, from(2))).toMatchObject({
      name: "screw",
      count: 6,
      _rev: 4,
    });
  });

  test("an edit to a cell that has changed gets 412 with the current row", async () => {
    const { sheet } = await stock();
    const stale = await sheet.row(1);
    await sheet.ok("PATCH", "/rows/1", { count: 6 });
    const conflict = {
      status: 412,
      code: "edit-conflict",
      columns: ["count"],
      row: { count: 6, _rev: 3 },
    };
    expect(await sheet.refused("PATCH", "/rows/1", { count: 1, name: "x" }, from(2))).toMatchObject(
      conflict,
    );
    expect(await sheet.refused("PATCH", "/rows/1", stale)).toMatchObject(conflict);
    expect(await sheet.refused("DELETE", "/rows/1", undefined, from(2))).toMatchObject(conflict);
  });
});

describe("Idempotency-Key", () => {
  const key = { "idempotency-key": "once" };

  test("a repeated write takes effect once and gives the same answer, even when they race", async () => {
    const { sheet } = await stock();
    const answers = await Promise.all(
      Array.from({ length: 10 }, () => sheet.send("POST", "/rows", { name: "pin" }, key)),
    );
    for (const answer of answers) expect(answer).toMatchObject({ status: 201, json: { _id: 3 } });
    expect(await sheet.page()).toMatchObject({ total: 3, version: 3 });
  });

  test("a repeated delete succeeds again", async () => {
    const { sheet } = await stock();
    for (let repeat = 0; repeat < 2; repeat++) await sheet.ok("DELETE", "/rows/1", undefined, key);
    expect(await sheet.ids()).toEqual([2]);
  });

  test("the same key with another body is a 422", async () => {
    const { sheet } = await stock();
    await sheet.ok("POST", "/rows", { name: "pin" }, key);
    expect(await sheet.refused("POST", "/rows", { name: "cog" }, key)).toMatchObject({
      status: 422,
      code: "idempotency-key-reused",
    });
  });

  test("it covers the creation of a workbook", async () => {
    const own = { "idempotency-key": crypto.randomUUID() };
    const create = () => new Resource(cartable).ok("POST", "/workbooks", { name: "One" }, own);
    const [first, second] = await Promise.all([create(), create()]);
    expect(second).toEqual(first);
  });
});

describe("20 concurrent writers on two instances", () => {
  const writers = Array.from({ length: 20 }, (_, index) => index);
  const wide = () =>
    workbookWith(
      cartable,
      numberedLines(writers.map((index) => `c${index}`).join(), 1, () =>
        writers.map(() => 100).join(),
      ),
    );

  test("edits to different cells of one row all land", async () => {
    const { sheet } = await wide();
    await Promise.all(
      writers.map((index) => sheet.ok("PATCH", "/rows/1", { [`c${index}`]: index }, from(2))),
    );
    const cells = Object.fromEntries(writers.map((index) => [`c${index}`, index]));
    expect(await sheet.row(1)).toEqual({ _id: 1, _rev: 22, ...cells });
  });

  test("of the edits to one cell from one revision, exactly one lands", async () => {
    const { sheet } = await wide();
    for (let round = 0; round < 5; round++) {
      const { _rev } = await sheet.row(1);
      const answers = await Promise.all(
        writers.map((index) => sheet.send<Row>("PATCH", "/rows/1", { c0: index }, from(_rev))),
      );
      expect(answers.map(({ status }) => status).sort()).toEqual([
        200,
        ...Array<number>(19).fill(412),
      ]);
      expect(await sheet.row(1)).toEqual(answers.find(({ status }) => status === 200)!.json);
    }
  });

  test("inserts each get an _id and a version of their own, across checkpoints and new bases", async () => {
    const { sheet } = await wide();
    const write = async (writer: number) => {
      const added: Row[] = [];
      for (let c1 = 0; c1 < 25; c1++)
        added.push(await sheet.ok<Row>("POST", "/rows", { c0: writer, c1 }));
      return added;
    };
    const added = (await Promise.all(writers.map(write))).flat().sort((a, b) => a._id - b._id);
    expect(new Set(added.map(({ _rev }) => _rev)).size).toBe(500);
    expect((await sheet.page({ pageSize: 1_000 })).rows.slice(1)).toEqual(added);
  });

  test("of the inserts of one value into a unique column, exactly one lands", async () => {
    const { sheet } = await wide();
    await sheet.ok("PATCH", "/columns/c0", { unique: true });
    const answers = await Promise.all(writers.map(() => sheet.send("POST", "/rows", { c0: 7 })));
    expect(answers.map(({ status }) => status).sort()).toEqual([
      201,
      ...Array<number>(19).fill(409),
    ]);
  });
});
