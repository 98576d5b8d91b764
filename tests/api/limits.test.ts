// Each cheap limit, at its value and one past it. The benchmark's `limits` and `growth` try the rest.
import { beforeAll, expect, inject, test } from "vitest";
import { numberedLines, WorkbookResource, type SheetResource } from "../support/api.ts";
import { zipOf } from "../unit/importers/support.ts";
import { Uploader } from "../support/uploader.ts";

const cartable = inject("cartable");
const uploader = new Uploader(cartable);
const MiB = 2 ** 20;
let workbook: WorkbookResource;
let sheet: SheetResource;

beforeAll(async () => {
  workbook = await WorkbookResource.create(cartable);
  sheet = await workbook.import("items", numberedLines("n", 1_001, String));
});

const times = <Item>(length: number, make: (index: number) => Item) =>
  Array.from({ length }, (_, index) => make(index));
const wrapped = (levels: number, open: string, middle: string, close: string) =>
  open.repeat(levels) + middle + close.repeat(levels);
const rows = (query: object) => sheet.send("GET", `/rows?${new URLSearchParams({ ...query })}`);
const evaluate = (formula: string) => workbook.send("POST", "/evaluate", { formula });
const saveFilter = (filter: string) =>
  workbook.send("POST", "/views", {
    name: "Long",
    kind: "grid",
    definition: { sheet: "items", filter },
  });

test.each([
  ["rows in a page", 1_000, (pageSize: number) => rows({ pageSize })],
  ["levels of a filter", 64, (n: number) => rows({ filter: wrapped(n, "(", "n eq 1", ")") })],
  ["characters of a query string", 4_096, (n: number) => rows({ q: "x".repeat(n - 2) })],
  ["characters of a filter", 8_192, (n: number) => saveFilter("n eq 1".padEnd(n))],
  ["levels of a formula", 64, (n: number) => evaluate(`=${wrapped(n, "(", "1", ")")}`)],
  ["characters of a formula", 8_192, (n: number) => evaluate(`=${"+1".padStart(n - 1)}0`)],
  [
    "bytes of a JSON request",
    10 * MiB,
    (n: number) => workbook.send("POST", "/evaluate", '{"formula":"=1"}'.padEnd(n)),
  ],
  [
    "changes in a batch",
    10_000,
    (n: number) => sheet.send("POST", "/changes", { insert: times(n, () => ({})) }),
  ],
])("%s: %i are taken, and one more is refused by that number", async (_, limit, send) => {
  const at = await send(limit);
  expect(at.status, JSON.stringify(at.json).slice(0, 300)).toBeLessThan(300);
  const past = await send(limit + 1);
  expect(Math.floor(past.status / 100)).toBe(4);
  expect(String(past.json.detail).replaceAll(",", "")).toContain(String(limit));
});

const csvOfWidth = (width: number) =>
  `${times(width, (index) => `c${index}`).join()}\n${times(width, String).join()}\n`;
const zipOfEntries = (count: number) =>
  zipOf(
    { "a.csv": "n\n1\n", ...Object.fromEntries(times(count - 1, (n) => [`${n}/.DS_Store`, ""])) },
    { compress: false },
  );

test.each([
  ["1,000 columns", "a.csv", 1_000, csvOfWidth],
  ["1 MiB of text", "a.csv", MiB, (n: number) => `id,note\n1,${"x".repeat(n)}\n`],
  ["64 levels", "a.json", 64, (n: number) => `[${wrapped(n - 1, '{"a":', "1", "}")}]`],
  [
    "64 levels",
    "a.xml",
    64,
    (n: number) => `<r>${wrapped(n - 1, "<a>", "1", "</a>").repeat(2)}</r>`,
  ],
  ["10,000 entries", "a.zip", 10_000, zipOfEntries],
])("a file may have %s, and %s fails with one more", async (naming, filename, limit, make) => {
  const outcome = async (size: number) =>
    uploader.outcome(await uploader.start(await make(size), { filename }));
  expect(await outcome(limit)).toMatchObject({ state: "done", error: null });
  expect((await outcome(limit + 1)).error?.detail).toContain(naming);
});

test("a sheet of 1,000 columns takes no further one", async () => {
  const wide = await workbook.import("wide", [csvOfWidth(1_000)]);
  const { status, detail } = await wide.refused("POST", "/columns", { name: "more" });
  expect([status, detail]).toEqual([422, expect.stringContaining("1,000 columns")]);
});

test("a page holds 32 MiB, and its refusal says how many rows fit", async () => {
  const long = await workbook.import("long", numberedLines("n", 33, String));
  await long.ok("POST", "/columns", { name: "note", default: "x".repeat(MiB - 100) });
  expect((await long.page({ pageSize: 32 })).rows).toHaveLength(32);
  const { status, detail } = await long.refused("GET", "/rows?pageSize=33");
  expect([status, detail]).toEqual([400, expect.stringContaining("33,554,432 bytes, which is 32")]);
});
