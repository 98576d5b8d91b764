import { expect, test } from "vitest";
import type { Sheet } from "#shared/api/sheets.ts";
import { fitToSheet } from "../../../web/src/lib/sheet/fit-state.ts";
import {
  readChecked,
  readPlain,
  writeState,
  type Base,
} from "../../../web/src/lib/sheet/sheet-state.ts";

const bare: Base = { definition: { sheet: "s" } };
const saved: Base = {
  viewId: "v",
  definition: { sheet: "s", filter: "a gt 1", pageSize: 10, pins: [3], detail: { open: true } },
};
const sheet = {
  columns: [
    { id: "a", type: "integer" },
    { id: "b", type: "text" },
  ],
  geometry: { column: "g" },
} as Sheet;

const url = (address: string) => new URL(`http://site/w/x/s${address}`);
const read = async (address: string, base = bare) =>
  fitToSheet(readPlain(url(address), base) ?? (await readChecked(url(address), base)).state, sheet);

test.each([
  "",
  "?q=tea+%26+cake&sort=-a,b&page=200000&size=25&row=7&details=on&show=map&map=3/51.50/-0.12",
  "?bbox=170,-10,-170,10&import=x",
  "?details=on&set.pinSide=%22bottom%22&map.baseMap=%22osm%22",
  "?map.layers=%5B%5D",
])("the address %j is written as it was read", async (address) => {
  expect(writeState(await read(address), bare)).toBe(address);
});

test.each([
  "page=0",
  "page=two",
  "size=-5",
  "row=1.5",
  "sort=gone",
  "show=chart",
  "map=3/91/0",
  "bbox=1,2,3",
  "bbox=0,50,10,40",
  "details=maybe",
  "set.pinSide=left",
  "set.pins=[-1]",
  'set.sheet="other"',
  'set.groupBy=[{"column":"gone"}]',
  "map.layers=7",
])("%s, which cannot be shown, falls back to the default", async (parameter) => {
  expect(await read(`?${parameter}`)).toEqual(await read(""));
});

test("a member that does not fit is reported, and takes no other with it", async () => {
  const { state, isWhole } = await readChecked(url("?q=x&set.pins=no&set.pinColumn=true"), bare);
  expect(state.grid).toEqual({ sheet: "s", q: "x", pinColumn: true });
  expect(isWhole).toBe(false);
});

test("a page size is held to the API's limit", async () => {
  expect((await read("?size=5000")).grid.pageSize).toBe(1000);
});

test("the address of a saved view holds only what differs, removals included", async () => {
  const asSaved = await read("?view=v", saved);
  expect(asSaved.grid).toEqual(saved.definition);
  expect(writeState(asSaved, saved)).toBe("?view=v");

  const cleared = writeState({ ...asSaved, grid: { sheet: "s" } }, saved);
  expect(cleared).toBe("?view=v&filter=&size=50&details=off&set.pins=");
  expect((await read(cleared, saved)).grid).toEqual({ sheet: "s", pageSize: 50 });
});

test("a long layout goes after the #, and is read from there", async () => {
  const columns = Array.from({ length: 100 }, (_, index) => ({ id: `c${index}`, hidden: true }));
  const state = { ...(await read("?q=x")), grid: { sheet: "s", q: "x", columns } };
  const address = writeState(state, bare);
  expect(url(address).search).toBe("?q=x");
  expect(await read(address)).toEqual(state);
});
