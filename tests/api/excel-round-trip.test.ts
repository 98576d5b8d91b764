import { expect, inject, test } from "vitest";
import type { CellWindow } from "#shared/api/cells.ts";
import type { DefinedName } from "#shared/api/names.ts";
import { WorkbookResource } from "../support/api.ts";
import { download, unzip } from "../support/exports.ts";
import { Uploader } from "../support/uploader.ts";
import { cellsOfFile } from "../support/xlsx-cells.ts";
import { formula, styled, tableXml, workbookOf } from "../unit/importers/workbook.ts";

const cartable = inject("cartable");
const uploader = new Uploader(cartable);

async function imported(file: Buffer) {
  const status = await uploader.imported(await uploader.start(file, { filename: "Book.xlsx" }));
  return { workbook: new WorkbookResource(cartable, status.workbook!), sheets: status.sheets };
}

async function exported(workbook: WorkbookResource): Promise<Buffer> {
  const response = await download(cartable, workbook, { format: "xlsx" });
  return Buffer.from(await response.arrayBuffer());
}

async function contentOf({ workbook, sheets }: Awaited<ReturnType<typeof imported>>) {
  const { names } = await workbook.get<{ names: DefinedName[] }>("/names", { values: true });
  const windows = sheets.map((id) =>
    workbook.sheet(id).get<CellWindow>("/cells", { range: "A1:H12" }),
  );
  return {
    names: names.map((name) => ({ ...name, id: undefined })),
    cells: (await Promise.all(windows)).map(({ cells }) => cells),
  };
}

const amount = (result: number) =>
  formula("Orders[[#This Row],[qty]]*Orders[[#This Row],[price]]", result);

const original = await workbookOf(
  {
    Orders: {
      rows: [
        ["Orders &amp; tax", styled(0.25, 1)],
        [],
        [null, "day", "qty", "price", "amount", "so far"],
        [null, styled(45352, 2), 2, styled(1.5, 3), amount(3), formula("SUM(E$4:E4)", 3)],
        [null, styled(45353, 2), 4, styled(2, 3), amount(8), formula("SUM(E$4:E5)", 11)],
        [null, styled(45354, 2), 1, styled(9, 1), 5, formula("SUM(E$4:E6)", 16)],
        [null, "Total", null, null, formula("SUBTOTAL(109,Orders[amount])", 16)],
      ],
      tables: [
        tableXml(
          "Orders",
          "B3:F7",
          ["day", "qty", "price", "amount", "so far"],
          'totalsRowCount="1"',
        ),
      ],
    },
    "It's more": {
      rows: [
        ["what", "result"],
        ["=1+1", formula("SUM(Sales)*(1+Tax)", 32)],
        ["array", formula("SUM(Orders[qty]*2)", 14, 't="array" ref="B3"')],
        ["newer", formula('_xlfn.XLOOKUP(4,Orders[qty],Orders[price])&" <"', "2 &lt;")],
        ["unsupported", formula('INDIRECT("B3")', 14)],
        ["unparsed", formula("_xlfn.LAMBDA(_xlpm.x,_xlpm.x)(2)", 2)],
        ["external", formula("[1]!Rate*[1]Rates!$B$2", 0.04)],
        ["error", formula("1/0", "#DIV/0!")],
        ["hidden name", formula("[0]!Tax", 0.25)],
      ],
    },
  },
  {
    formats: [9, "d mmm yyyy", '#,##0.00" €"'],
    names: [
      '<definedName name="Sales" comment="Net &amp; &quot;gross&quot;">Orders!$E$4:$E$6</definedName>',
      '<definedName name="Tax">Orders!$B$1</definedName>',
      '<definedName name="Tax" localSheetId="1" hidden="1">1</definedName>',
      '<definedName name="_xlnm.Print_Area" localSheetId="0">Orders!$A$1:$F$7</definedName>',
    ],
    links: [
      [
        "file:///C:\\Rates.xls",
        `<sheetNames><sheetName val="Rates"/></sheetNames>
         <definedNames><definedName name="Rate" refersTo="=Rates!$B$2"/></definedNames>
         <sheetDataSet><sheetData sheetId="0"><row r="2"><cell r="B2"><v>0.2</v></cell></row></sheetData></sheetDataSet>`,
      ],
    ],
  },
);

test("a workbook is the same after an export and another import", async () => {
  const first = await imported(original);
  const file = await exported(first.workbook);

  const rounded = async (bytes: Buffer) =>
    [...(await cellsOfFile(bytes))].map(([ref, { value, hasFormula }]) => [
      ref,
      typeof value === "number" ? Number(value.toPrecision(12)) : value,
      hasFormula,
    ]);
  expect(await rounded(file)).toEqual(await rounded(original));
  expect(await contentOf(await imported(file))).toEqual(await contentOf(first));

  const parts = await unzip(file);
  for (const [path, piece] of [
    ["workbook.xml", '<definedName name="Tax" localSheetId="1" hidden="1">1<'],
    ["workbook.xml", '<definedName name="_xlnm.Print_Area" localSheetId="0">Orders!$A$1:$F$7<'],
    ["styles.xml", 'formatCode="#,##0.00&quot; €&quot;"'],
    ["tables/table1.xml", 'ref="B3:F7" totalsRowCount="1"><autoFilter ref="B3:F6"/>'],
    ["worksheets/sheet1.xml", "<f>SUM(E$4:E6)</f>"],
    ["worksheets/sheet2.xml", '<f t="array" ref="B3">'],
    ["worksheets/sheet2.xml", "<f>_xlfn.XLOOKUP("],
    ["worksheets/sheet2.xml", "<f>[1]!Rate*[1]Rates!$B$2</f>"],
    ["worksheets/sheet2.xml", "<f>[0]!Tax</f>"],
    [
      "externalLinks/_rels/externalLink1.xml.rels",
      'Target="file:///C:\\Rates.xls" TargetMode="External"',
    ],
  ] as const) {
    expect(parts[`xl/${path}`]).toContain(piece);
  }
});

test("an export has the edits' results, and follows deleted rows and sheets that Excel must rename", async () => {
  const { workbook, sheets } = await imported(original);
  const orders = workbook.sheet(sheets[0]!);
  await orders.ok("PATCH", "/cells/C4", { value: 10 });
  await orders.ok("DELETE", `/rows/${(await orders.ids())[1]}`);
  await orders.ok("PATCH", "", { name: "Q1/Q2" });
  await workbook.ok("POST", "/names", { name: "Far", formula: "='D:\\[New.xlsx]A b'!$A$1" });

  const file = await exported(workbook);
  const cells = await cellsOfFile(file);
  const results = ["Q1_Q2!E4", "Q1_Q2!F5", "Q1_Q2!E6", "It's more!B2"].map((ref) => cells.get(ref));
  expect(results).toEqual([15, 20, 20, 40].map((value) => ({ value, hasFormula: true })));
  const parts = await unzip(file);
  expect(parts["xl/workbook.xml"]).toContain(">Q1_Q2!$E$4:$E$5<");
  expect(parts["xl/workbook.xml"]).toContain(">'[2]A b'!$A$1<");
  expect(parts["xl/externalLinks/externalLink2.xml"]).toContain('<sheetName val="A b"/>');
});
