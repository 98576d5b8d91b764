import type { ImportWarning, TableReport } from "#shared/api/uploads.ts";
import type { Cell } from "#shared/values/cell.ts";
import { convertCell } from "#shared/values/convert.ts";
import { isFlagged } from "#shared/values/scalars.ts";
import type { ImportedColumn, ImportedTable } from "../importers/importer.ts";
import { describeColumn } from "../sheets/describe.ts";
import type { ColumnState } from "../workbooks/state.ts";

const SAMPLE_ROWS = 10;
const SAMPLE_COLUMNS = 50;
const FLAGGED_EXAMPLES = 5;
const SHOWN_LENGTH = 200;

/** A cell that is small enough for a report. */
export function shown(cell: Cell): Cell {
  if (typeof cell === "object") return cell?.type ?? null;
  const isLong = typeof cell === "string" && cell.length > SHOWN_LENGTH;
  return isLong ? `${cell.slice(0, SHOWN_LENGTH).toWellFormed()}…` : cell;
}

const unitOf = ({ format }: ImportedColumn): string | undefined =>
  format?.style === "percent" ? "%" : format?.currency;

function warningOf(imported: ImportedColumn, own?: ColumnState): ImportWarning | undefined {
  const column = imported.name;
  if (!own) {
    const detail = "It was removed from the sheet. To take it in again, add a column of this name.";
    return { code: "column-left-out", column, detail };
  }
  const [given, kept] = [unitOf(imported), unitOf(own)];
  // A plain 12 among euros is 12 euros, but among percentages it is 1,200%.
  if (!kept || given === kept || (!given && kept !== "%")) return undefined;
  const detail = `The file has ${given ?? "plain numbers"} where the sheet has ${kept}. The amounts were not converted.`;
  return { code: "unit-differs", column, detail };
}

/** A table's rows in the types of the sheet's columns. It notes what the report needs on the way. */
export class FileRows implements AsyncIterable<Cell[][]> {
  private readonly firstRows: Cell[][] = [];
  private readonly flagged = new Map<number, TableReport["flagged"][number]>();

  constructor(
    private readonly table: ImportedTable,
    private readonly byHeader: readonly (ColumnState | undefined)[],
  ) {}

  async *[Symbol.asyncIterator](): AsyncGenerator<Cell[][]> {
    const taken = [...this.byHeader.keys()].filter((index) => this.byHeader[index]);
    const differing = taken.filter(
      (index) => this.byHeader[index]!.type !== this.table.columns[index]!.type,
    );
    const takesAll = taken.length === this.byHeader.length;
    let rowsBefore = 0;
    for await (const read of this.table.rows()) {
      for (const index of differing) this.convert(read, index, rowsBefore);
      const batch = takesAll ? read : read.map((row) => taken.map((index) => row[index]!));
      for (const row of batch.slice(0, SAMPLE_ROWS - this.firstRows.length)) {
        this.firstRows.push(row.slice(0, SAMPLE_COLUMNS).map(shown));
      }
      rowsBefore += batch.length;
      yield batch;
    }
  }

  get sample() {
    const columns = this.byHeader.filter((column) => column !== undefined);
    return { columns: columns.slice(0, SAMPLE_COLUMNS).map(describeColumn), rows: this.firstRows };
  }

  report(): TableReport {
    const report = this.table.report();
    const recounted = [...this.flagged.values()];
    const others = report.flagged.filter(
      ({ column }) => !recounted.some((own) => own.column === column),
    );
    const warnings = this.table.columns.flatMap(
      (imported, index) => warningOf(imported, this.byHeader[index]) ?? [],
    );
    return {
      ...report,
      warnings: [...report.warnings, ...warnings],
      flagged: [...others, ...recounted],
    };
  }

  private convert(batch: Cell[][], index: number, rowsBefore: number): void {
    const { type } = this.byHeader[index]!;
    batch.forEach((row, offset) => {
      const cell = (row[index] = convertCell(row[index]!, type));
      if (!isFlagged(cell, type)) return;
      const found = this.flagged.get(index) ?? {
        column: this.table.columns[index]!.name,
        count: 0,
        examples: [],
      };
      this.flagged.set(index, found);
      if (found.count++ >= FLAGGED_EXAMPLES) return;
      found.examples.push({ row: rowsBefore + offset + 1, text: shown(cell) as string });
    });
  }
}
