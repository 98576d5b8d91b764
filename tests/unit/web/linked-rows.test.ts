import fc from "fast-check";
import { expect, test } from "vitest";
import type { Sheet } from "#shared/api/sheets.ts";
import { namingColumn } from "../../../web/src/lib/detail/row-title.ts";
import { findStrays } from "#shared/views/strays.ts";

test("whatever the parents are, every row of a sheet that links to itself is under exactly one top", () => {
  const parents = fc.array(fc.option(fc.nat(14)), { maxLength: 12 });
  fc.assert(
    fc.property(parents, (parentOf) => {
      const pairs = parentOf.map((parent, key) => ({ key, parent }));
      const { missingParents, loopKeys } = findStrays(pairs);
      const tops = pairs.filter(
        ({ key, parent }) =>
          parent === null || missingParents.includes(parent) || loopKeys.includes(key),
      );
      const reached = tops.flatMap((top) => {
        const under = new Set([top.key]);
        for (const key of under) {
          for (const pair of pairs) if (pair.parent === key) under.add(pair.key);
        }
        return [...under];
      });
      expect(reached.sort((a, b) => a - b)).toEqual(pairs.map(({ key }) => key));
    }),
    { seed: 6, numRuns: 300 },
  );
});

test.each([
  ["customers", "code company country", "company"],
  ["customers", "customer_id company_name contact_name", "company_name"],
  ["orders", "order_id customer_id employee_id ship_name", "order_id"],
  ["categories", "code note category", "category"],
])("the rows of %s (%s) are named by %s", (id, ids, expected) => {
  const columns = ids.split(" ").map((one) => ({ id: one, name: one, type: "text" }));
  expect(namingColumn({ id, columns } as Sheet)?.id).toBe(expected);
});
