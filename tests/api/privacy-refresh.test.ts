// A later file can bring private values under another id.
import { expect, inject, test } from "vitest";
import type { Sheet } from "#shared/api/sheets.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import { WorkbookResource } from "../support/api.ts";
import { Uploader } from "../support/uploader.ts";
import { formula, workbookOf } from "../unit/importers/workbook.ts";

const cartable = inject("cartable");
const uploader = new Uploader(cartable);

async function published() {
  const workbook = await WorkbookResource.create(cartable);
  await workbook.ok("PATCH", "", { public: true });
  const visitor = workbook.as({});
  return {
    workbook,
    hide: (path: string) => workbook.ok("PATCH", `/sheets/${path}`, { private: true }),
    send: async (filename: string, body: string | Uint8Array, rest = {}) =>
      uploader.imported(await uploader.start(body, { filename, workbook: workbook.id, ...rest })),
    /** The ids of the public's columns, by sheet. */
    async shown() {
      const entries = (await visitor.get<Workbook>()).sheets.map(async ({ id }) => {
        const { columns } = await visitor.get<Sheet>(`/sheets/${id}`);
        return [id, columns.map((column) => column.id).join()];
      });
      return Object.fromEntries(await Promise.all(entries));
    },
  };
}

test("a private column stays private under a new header, and a column beside it is public", async () => {
  const { hide, send, shown } = await published();
  await send("staff.csv", "name,pay\nAnn,1");
  await hide("staff/columns/pay");
  await send("staff.csv", "name,pay,age\nAnn,1,30");
  expect(await shown()).toEqual({ staff: "name,age" });

  await send("staff.csv", "name,Wage,age\nBob,2,40", { mode: "append" });
  const { report } = await send("staff.csv", "name,Salary,age\nAnn,1,30", { mode: "replace" });
  expect(await shown()).toEqual({ staff: "name,age" });
  expect(report!.sheets[0]!.warnings).toEqual([
    { code: "kept-private", detail: expect.stringContaining("Salary") },
  ]);
});

test("the usual file does not publish a sheet or a column that has been renamed here", async () => {
  const { workbook, hide, send, shown } = await published();
  const sendBoth = async () => {
    await send("staff.csv", "name,pay\nAnn,1");
    await send("cases.csv", "name,matter\nAnn,debt");
  };
  await sendBoth();
  await hide("staff/columns/pay");
  await hide("cases");
  await workbook.sheet("staff").ok("PATCH", "", { name: "People" });
  await workbook.sheet("cases").ok("PATCH", "", { name: "Files" });
  await sendBoth();
  await send("other.csv", "name,pay\nPen,1");
  expect(await shown()).toEqual({ staff: "name", staff_2: "name", other: "name,pay" });
});

test("a renamed worksheet stays private, and so do a withheld formula's results as values", async () => {
  const { hide, send, shown } = await published();
  const fileWith = (secret: string, margin: unknown) =>
    workbookOf({
      Goods: {
        rows: [
          ["name", "cost", "margin"],
          ["Pen", 2, margin],
        ],
      },
      [secret]: {
        rows: [
          ["supplier", "rebate"],
          ["Acme", 3],
        ],
      },
    });
  await send("shop.xlsx", await fileWith("Deals", formula("5-B2", 3)));
  await hide("goods/columns/cost");
  await hide("deals");
  expect(await shown()).toEqual({ goods: "name" });
  await send("shop.xlsx", await fileWith("Deals 2027", 3));
  expect(await shown()).toEqual({ goods: "name" });
});
