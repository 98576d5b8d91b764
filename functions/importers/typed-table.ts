/**
 * The one way from a format with typed values (XLSX, JSON, DBF, XML, KML) to a table. The format
 * supplies headers and rows. The types, the coordinates, the limits, the owner's choices and the
 * report then come from the same code as for delimited text.
 *
 * | Source value               | Meaning                                                        |
 * | -------------------------- | -------------------------------------------------------------- |
 * | `null`, `undefined`, `""`  | Empty. So is the rest of a short row.                          |
 * | a string                   | Inferred as in CSV, but see `untyped`.                         |
 * | a number, a boolean        | Itself, whatever decimal mark the strings have.                |
 * | `numberValue("12.5")`      | A number from its digits, which are kept where past 2^53.      |
 * | `timeValue("2024-03-01")`  | A date or a time.                                              |
 * | a GeoJSON geometry         | In WGS 84: the format reprojects it, and obeys `epsg`, itself. |
 * | `{ type: "formatted", … }` | A number with a format. The commonest becomes the column's.    |
 *
 * A column with a header keeps its index, unless an earlier one has neither header nor values.
 * Columns that are added, such as converted coordinates, come last.
 */
import type { ColumnFormat } from "#shared/api/sheets.ts";
import { limits } from "#shared/limits.ts";
import type { Cell } from "#shared/values/cell.ts";
import { RowConverter } from "./columns/converter.ts";
import { planTable, plannedColumns } from "./columns/plan.ts";
import { TableProfile } from "./columns/profile.ts";
import { noGuidance, type Guidance, type ImportedColumn, type ImportedTable } from "./importer.ts";
import { BodySurvey, isDataRow } from "./layout/body.ts";
import type { Header } from "./layout/header.ts";
import { ReportBuilder } from "./report.ts";
import { tooManyColumns } from "./too-large.ts";
import { TypedRow, type SourceValue } from "./typed-row.ts";

export { numberValue, timeValue, type SourceValue } from "./typed-row.ts";

/** A column of the table, and its index in the source's rows. An added column has none. */
export type SourcedColumn = ImportedColumn & { source: number | undefined };

/** Hears of each line as it is read, with its cells if it is a row of the table. */
export type LineWatcher = (line: number, cells: Cell[] | undefined) => void;

export interface TypedSource {
  name?: string | undefined;
  /** Asked after each batch of the first pass, and at its end, so columns may be appended. */
  headers: () => readonly string[];
  /** The rows in batches. It is called once for each pass, and must give the same each time. */
  rows: () => AsyncIterable<SourceValue[][]> | Iterable<SourceValue[][]>;
  guidance?: Guidance | undefined;
  /** Holds what the format has to say. It may add more until the rows have been read again. */
  report?: ReportBuilder | undefined;
  /**
   * The format has only strings, as XML has, so `"12"` is a number. Otherwise a column of strings
   * that are all plain numbers, or all true and false, stays text.
   */
  untyped?: boolean | undefined;
  /** For a worksheet: `rows` gives all its lines from the first, and this says which are data. */
  header?: Header | undefined;
  /** Called as each reading of the table's rows starts. */
  watch?: (columns: SourcedColumn[]) => LineWatcher;
}

/** How many cells of each column have each format. */
class FormatTally {
  private readonly columns: Map<ColumnFormat, number>[] = [];

  add(values: readonly SourceValue[]): void {
    values.forEach((value, index) => {
      if (typeof value !== "object" || value?.type !== "formatted") return;
      const counts = (this.columns[index] ??= new Map<ColumnFormat, number>());
      counts.set(value.format, (counts.get(value.format) ?? 0) + 1);
    });
  }

  /** The commonest format, where most of the column's `numbers` have one at all. */
  of(index: number, numbers: number): ColumnFormat | undefined {
    const counts = [...(this.columns[index] ?? [])].sort((a, b) => b[1] - a[1]);
    const formatted = counts.reduce((sum, [, count]) => sum + count, 0);
    return formatted * 2 >= numbers ? counts[0]?.[0] : undefined;
  }
}

async function survey({ headers, rows, header }: TypedSource, report: ReportBuilder) {
  const profile = new TableProfile([]);
  const formats = new FormatTally();
  const body = header && new BodySurvey(header, report, (data) => profile.add(data));
  const row = new TypedRow(header?.width);
  const takeHeaders = () => {
    const names = headers();
    if (names.length > limits.sheetColumns) throw tooManyColumns();
    profile.name(names);
  };

  for await (const batch of rows()) {
    takeHeaders();
    for (const values of batch) {
      if (values.length > limits.sheetColumns) throw tooManyColumns(row.line + 1);
      formats.add(values);
      (body ?? profile).add(row.fill(values));
    }
  }
  takeHeaders();
  return { profile, formats, endLine: body?.finish() ?? Infinity };
}

/**
 * Reads a source once, to decide. A source with no headers and no values gives no columns.
 * @throws {Problem} past a sheet's limits, or for a choice that cannot be followed.
 */
export async function inspectTypedTable(source: TypedSource): Promise<ImportedTable> {
  const { name, header, guidance = noGuidance, report = new ReportBuilder() } = source;
  const { profile, formats, endLine } = await survey(source, report);
  profile.columns.forEach((column, index) => {
    column.format = formats.of(index, column.numbers.typed);
  });
  const traits = { continental: false, quotesMarkText: !source.untyped, formulaGuards: false };
  const plan = await planTable(profile, traits, guidance, report);

  const columns = plannedColumns(plan);
  const sourced = columns.map((column, at) => ({ ...column, source: plan.columns[at]?.source }));
  let converter = new RowConverter(plan);
  return {
    ...(name !== undefined && { name }),
    columns,
    geometry: plan.geometry,
    decided: plan.decided,
    report: () => report.build(converter.findings()),

    async *rows() {
      const pass = (converter = new RowConverter(plan));
      const row = new TypedRow(header?.width);
      const watcher = source.watch?.(sourced);
      for await (const batch of source.rows()) {
        const converted = [];
        for (const values of batch) {
          row.fill(values);
          const cells = !header || isDataRow(row, header, endLine) ? pass.convert(row) : undefined;
          if (cells) converted.push(cells);
          watcher?.(row.line, cells);
        }
        if (converted.length > 0) yield converted;
      }
    },
  };
}
