import { expect, test } from "vitest";
import { following, scopeOf, withPick } from "../../../web/src/lib/views/picks.ts";
import { addressWith, applyChanges, readAddress } from "../../../web/src/lib/views/view-address.ts";

const link = (child: string, parent: string) => {
  const [from, to] = [child, parent].map((end) => end.split("."));
  return {
    id: child,
    from: { sheet: from![0]!, column: from![1]! },
    to: { sheet: to![0]!, column: to![1]! },
  };
};
const links = [
  link("orders.customer", "customers.code"),
  link("lines.order", "orders.number"),
  link("staff.boss", "staff.id"),
];

const rows = (by: string, sheet: string, id: number) => ({
  by,
  sheet,
  filter: `_id eq ${id}`,
  label: `Row ${id}`,
  rowIds: [id],
});
const bar = (by: string, sheet: string, filter: string) => ({ by, sheet, filter, label: filter });

test("a pick reaches other sheets down and up the links, and no unlinked one", () => {
  const customer = rows("a", "customers", 3);
  expect(scopeOf("lines", [customer], links)).toBe(
    "related(order, orders, number, related(customer, customers, code, _id eq 3))",
  );
  expect(scopeOf("customers", [bar("b", "orders", "open")], links)).toBe(
    "related(code, orders, customer, open)",
  );
  expect(scopeOf("staff", [customer], links)).toBe("");
});

test("two picks of one sheet must hold for the same linked row", () => {
  const picks = [bar("a", "orders", "open"), bar("b", "orders", "late or lost")];
  expect(scopeOf("customers", picks, links)).toBe(
    "related(code, orders, customer, (open) and (late or lost))",
  );
});

test("a view that no request could narrow is told so, and the others are not", () => {
  const many = bar("list", "customers", `_id in (${[...Array(1_000).keys()].join(", ")})`);
  const follow = (sheet) => following({ id: "view", sheets: [sheet] }, [], [many], links);
  expect(follow("orders")).toEqual({ scopes: {}, isOverwhelmed: true });
  expect(follow("staff")).toEqual({ scopes: {} });
});

test("a list keeps its rows while the reader goes deeper, and follows only filters", () => {
  const list = { id: "list", sheets: ["customers"], marksRows: true };
  const map = { ...list, id: "map" };
  const everyone = [list, map, { id: "menu", sheets: ["customers"], isFilter: true }];
  const picks = [
    rows("list", "customers", 3),
    rows("orders", "orders", 9),
    bar("menu", "customers", "key"),
  ];

  const expected = { scopes: { customers: "key" }, picked: picks[0] };
  expect(following(list, everyone, picks, links)).toEqual(expected);
  expect(following(map, everyone, picks, links)).toEqual(expected);
});

test("another customer clears the order that was picked under the first, and keeps the month", () => {
  const month = bar("chart", "orders", "march");
  const picks = [rows("list", "customers", 3), rows("orders", "orders", 9), month];
  const next = rows("map", "customers", 4);
  expect(withPick(picks, "map", next)).toEqual([next, month]);
  expect(withPick(picks, "list", undefined)).toEqual([month]);
});

const saved = {
  panels: [{ id: "a", kind: "grid", title: "A", definition: { sheet: "s", sort: "x" } }],
} as any;
const page = new URL("http://127.0.0.1/w/1/_views/d?kept=1");

test.each([
  ["short", "y", ""],
  ["long", "y".repeat(3000), "#"],
])("a %s change and the picks survive the address", async (_name, sort, sign) => {
  const definition = {
    panels: [{ id: "a", kind: "grid", definition: { sheet: "s", sort } }],
  } as any;
  const picks = [rows("a", "s", 1), bar("b", "s", "name eq 'a&b#c'")];
  const url = new URL(addressWith(page, saved, { definition, picks }), page);

  expect([url.searchParams.get("kept"), url.hash.slice(0, 1)]).toEqual(["1", sign]);
  expect(readAddress(url).picks).toEqual(picks);
  expect(await applyChanges("dashboard", saved, readAddress(url).changes)).toEqual(definition);
});

test.each(["set.panels.7.title=1", "set.panels.0.width=99", "set.panels={", "set.__proto__.x=1"])(
  "the address %s leaves the view as saved",
  async (query) => {
    const { changes } = readAddress(new URL(`?${query}`, page));
    expect(await applyChanges("dashboard", saved, changes)).toBeUndefined();
  },
);
