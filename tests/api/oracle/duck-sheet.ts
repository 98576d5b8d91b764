// The sheet in DuckDB: a second oracle, which is quick on many rows.
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DuckDBInstance, type DuckDBConnection } from "@duckdb/node-api";
import { isTemporal, type Cell, type Cells, type Column } from "./cells.ts";
import { sqlLiteral } from "./filters.ts";
import type { RowChanges } from "./model.ts";
import { fileColumns } from "./samples.ts";

/** DuckDB's collation has no numeric mode, so numbers are padded. Ties go by the text's bytes. */
const TEXT_ORDER = String.raw`
  CREATE MACRO place(text) AS icu_sort_key(
    regexp_replace(regexp_replace(text, '(\d+)', '0000\1', 'g'), '0*(\d{4})', '\1', 'g'), 'en'
  ) || '00' || hex(text)`;

/** A typed cell as a value, or NULL where it does not fit. Times stay ISO text, which sorts. */
function valueOf(column: Column): string {
  const typed = `typed_${column.id}`;
  if (column.type === "text") return typed;
  if (isTemporal(column)) return `if(try_cast(${typed} AS TIMESTAMP) IS NULL, NULL, ${typed})`;
  return `try_cast(${typed} AS ${column.type === "boolean" ? "BOOLEAN" : "DOUBLE"})`;
}

const typedLiteral = (cell: Cell = null) => sqlLiteral(cell === null ? null : String(cell));

export class DuckSheet {
  private constructor(private readonly connection: DuckDBConnection) {}

  static async import(csv: string): Promise<DuckSheet> {
    const database = await DuckDBInstance.create(":memory:", {
      autoinstall_known_extensions: "false",
    });
    const connection = await database.connect();
    const folder = await mkdtemp(join(tmpdir(), "cartable-oracle-"));
    try {
      const file = join(folder, "sheet.csv");
      await writeFile(file, csv);
      const typed = fileColumns.map(({ id }) => `${id} AS typed_${id}`);
      await connection.run(`
        CREATE TABLE typed AS SELECT (row_number() OVER ())::INTEGER AS _id, ${typed.join()}
        FROM read_csv(${sqlLiteral(file)}, header = true, all_varchar = true, quote = '"')`);
    } finally {
      await rm(folder, { recursive: true });
    }
    const values = fileColumns.map((column) => `${valueOf(column)} AS ${column.id}`);
    await connection.run(`CREATE VIEW sheet AS SELECT *, ${values.join()} FROM typed`);
    await connection.run(TEXT_ORDER);
    return new DuckSheet(connection);
  }

  async query(sql: string): Promise<Cell[][]> {
    return (await this.connection.runAndReadAll(sql)).getRowsJS() as Cell[][];
  }

  async change({ insert, update, delete: removed }: RowChanges): Promise<void> {
    const tuples = (rows: [number, Cells][], columns: Column[]) =>
      rows.map(([id, cells]) => `(${id}, ${columns.map((c) => typedLiteral(cells[c.id])).join()})`);

    await this.query(`INSERT INTO typed VALUES ${tuples([...insert], fileColumns).join()}`);
    for (const column of fileColumns) {
      const edits = [...update].filter(([, cells]) => column.id in cells);
      if (edits.length === 0) continue;
      await this.query(`
        UPDATE typed SET typed_${column.id} = cell
        FROM (VALUES ${tuples(edits, [column]).join()}) AS edits(id, cell) WHERE _id = id`);
    }
    await this.query(`DELETE FROM typed WHERE _id IN (${removed.join()})`);
  }

  close(): void {
    this.connection.closeSync();
  }
}
