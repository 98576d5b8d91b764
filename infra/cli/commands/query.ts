import Papa from "papaparse";
import type { Cell, Row } from "#client/index.ts";
import { limits } from "#shared/limits.ts";
import { cellText } from "#shared/values/convert.ts";
import { formatCount, plural } from "#shared/wording.ts";
import { defineCommand, wholeNumber } from "../command.ts";
import { UsageError } from "../failures.ts";
import { note, printJson, printLines, write } from "../output.ts";
import { queryOf, selectionFlags } from "../selection-flags.ts";
import { openWorkbook, sheetId } from "../site.ts";
import { tableLayout, type TableRow } from "../table.ts";
import { jsonText, printableLines } from "../text.ts";

type Rows = AsyncIterable<Row> | Iterable<Row>;

/** A spreadsheet would run text that starts so as a formula. */
const CSV_OPTIONS = { newline: "\n", escapeFormulae: /^[=+\-@\t\r]/ };

/** Gives at least one batch, so that a header is printed where there are no rows. */
async function* inBatches(rows: Rows): AsyncGenerator<[batch: Row[], isFirst: boolean]> {
  let batch: Row[] = [];
  let isFirst = true;
  for await (const row of rows) {
    if (batch.push(row) < limits.pageRows) continue;
    yield [batch, isFirst];
    batch = [];
    isFirst = false;
  }
  if (isFirst || batch.length > 0) yield [batch, isFirst];
}

const plain = (cell: Cell | undefined) => (typeof cell === "number" ? cell : cellText(cell ?? ""));

const cellsOf = (batch: Row[], ids: string[], isFirst: boolean): TableRow[] => [
  ...(isFirst ? [ids] : []),
  ...batch.map((row) => ids.map((id) => plain(row[id]))),
];

const printers = {
  async table(rows: Rows, ids: string[]) {
    let layout: ((row: TableRow) => string) | undefined;
    for await (const [batch, isFirst] of inBatches(rows)) {
      const cells = cellsOf(batch, ids, isFirst);
      await printLines(cells.map((layout ??= tableLayout(cells))));
    }
  },
  async csv(rows: Rows, ids: string[]) {
    for await (const [batch, isFirst] of inBatches(rows)) {
      const text = `${Papa.unparse(cellsOf(batch, ids, isFirst), CSV_OPTIONS)}\n`;
      await write(process.stdout.isTTY ? printableLines(text) : text);
    }
  },
  async ndjson(rows: Rows) {
    for await (const [batch] of inBatches(rows)) {
      await write(batch.map((row) => `${jsonText(row)}\n`).join(""));
    }
  },
  async json(rows: Rows) {
    for await (const [batch, isFirst] of inBatches(rows)) {
      await write((isFirst ? '{"rows":[' : ",") + batch.map(jsonText).join(","));
    }
    await write("]}\n");
  },
};

export const query = defineCommand(
  {
    name: "query",
    summary: "Print a sheet's rows",
    operands: ["WORKBOOK", "[SHEET]"],
    details: ["Columns are named by their ids, which cartable list WORKBOOK SHEET shows."],
    flags: {
      ...selectionFlags,
      page: { value: "NUMBER", help: "From 1 (default: 1)" },
      "page-size": { value: "NUMBER", help: "Up to 1000 (default: 25)" },
      all: { help: "Every row, and not one page" },
      format: {
        value: "FORMAT",
        choices: ["table", "csv", "json", "ndjson"],
        help: "By default a table",
      },
    },
    examples: [
      `Sales orders --filter "price gt 100" --sort -price`,
      "Sales orders --all --format csv",
    ],
  },
  async ([wanted, wantedSheet], flags) => {
    const { all, json, format = json ? "json" : "table" } = flags;
    if (json && format !== "json") throw new UsageError(`Choose --json or --format ${format}.`);
    if (all && flags.page) throw new UsageError("Choose --all or --page.");
    const page = wholeNumber("--page", flags.page, 1, limits.sheetRows) ?? 1;
    const pageSize = wholeNumber("--page-size", flags["page-size"], 1, limits.pageRows);
    const asked = { ...queryOf(flags), pageSize };

    const { workbook, client } = await openWorkbook(wanted);
    const sheet = client.sheet(sheetId(workbook, wantedSheet));
    const ids = flags.select
      ?.split(",")
      .map((id) => id.trim())
      .filter(Boolean) ?? ["_id", ...(await sheet.get()).columns.map(({ id }) => id)];
    if (all) return printers[format](sheet.rows(asked), ids);

    const found = await sheet.page({ ...asked, page });
    // The API gives page 1 instead, on which a script that counts upwards would never end.
    if (found.page !== page) {
      throw new UsageError(
        `There is no page ${page}: the query has ${plural(found.pageCount, "page")}.`,
      );
    }
    if (format === "json") return printJson(found);
    await printers[format](found.rows, ids);
    if (found.pageCount === 1) return;
    note(
      `Page ${page} of ${formatCount(found.pageCount)}. --all prints all ${plural(found.total, "row")}.`,
    );
  },
);
