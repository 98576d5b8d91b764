import { numberValue, type SourceValue } from "../typed-table.ts";
import { isRecord, type Field } from "./structure.ts";
import { GEOMETRY, OWN_VALUE, Placed, freeName, toJson, type Value } from "./value.ts";

const ROW_KEY = "Row key";
const PARENT_KEY = "Parent key";
const BATCH_CELLS = 50_000;

/** A record that becomes a row. */
interface Item {
  value: Value;
  key: number;
  parentKey: number | undefined;
}

interface Branch {
  field: Field;
  /** From the table's own records down to the field. */
  keys: string[];
}

const isAdded = ({ keys }: Branch) => keys[0]?.startsWith(OWN_VALUE) === true;
const isGeometry = ({ keys }: Branch) => keys[0] === GEOMETRY;
const dotted = (keys: string[]) => keys.join(".").replace(OWN_VALUE, "");

function* branchesOf(field: Field, keys: string[] = []): Generator<Branch> {
  yield { field, keys };
  if (field.isList && keys.length > 0) return;
  for (const [key, child] of field.children) yield* branchesOf(child, [...keys, key]);
}

function cellOf(value: Value): SourceValue {
  if (typeof value === "bigint") return numberValue(String(value));
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Placed) return value.geometry;
  return Array.isArray(value) && value.length === 0 ? null : toJson(value);
}

/** One list of records as a table. Nested objects are its columns, and nested lists its children. */
export class FlatTable {
  readonly headers: string[];
  readonly children: FlatTable[];
  /** The places of the columns that the file does not have. */
  readonly geometryColumn: number | undefined;
  readonly keyColumn: number | undefined;
  readonly parentKeyColumn: number | undefined;
  private readonly columns: Map<Field, number>;

  /**
   * @param valueName Heads the column of those items that are plain values.
   * @param keys Lead to this list from a record of the parent.
   */
  constructor(
    private readonly field: Field,
    valueName: string,
    readonly parent?: FlatTable,
    readonly keys: string[] = [],
  ) {
    const branches = [...branchesOf(field)];
    const lists = branches.slice(1).filter((branch) => branch.field.isList);
    const columns = branches
      .filter((branch) => !lists.includes(branch))
      .filter(
        ({ field: { holdsValues, children }, keys }) =>
          holdsValues || (children.size === 0 && keys.length > 0),
      )
      .sort((a, b) => Number(isGeometry(a)) - Number(isGeometry(b)));
    this.columns = new Map(columns.map((branch, at) => [branch.field, at]));

    this.headers = columns.map(({ keys }, at) =>
      keys.length === 0 ? valueName : dotted(keys) || `Column ${at + 1}`,
    );
    const taken = new Set(this.headers.filter((_, at) => !isAdded(columns[at]!)));
    columns.forEach((branch, at) => {
      if (isAdded(branch)) this.headers[at] = freeName(this.headers[at]!, taken);
    });

    const append = (name: string) => this.headers.push(freeName(name, taken)) - 1;
    this.geometryColumn = columns.some(isGeometry) ? columns.length - 1 : undefined;
    this.keyColumn = lists.length > 0 ? append(ROW_KEY) : undefined;
    this.parentKeyColumn = parent && append(PARENT_KEY);
    this.children = lists.map((list) => new FlatTable(list.field, "value", this, list.keys));
  }

  /** This table and all below it, parents first. */
  get family(): FlatTable[] {
    return [this, ...this.children.flatMap((child) => child.family)];
  }

  /** Its name among few tables, and among several that would share that one. */
  get names(): [short: string, long: string] {
    const lineage = this.lineage.flatMap(({ keys }) => keys);
    return [dotted(this.keys.slice(-1)) || "items", dotted(lineage)];
  }

  get keptWhole(): string[] {
    const kept = [...this.columns].filter(([field]) => field.isKeptWhole);
    return kept.map(([, at]) => this.headers[at]!);
  }

  /** This table's rows within the file's top-level records, in batches. */
  async *rowsIn(
    batches: AsyncIterable<Value[]> | Iterable<Value[]>,
  ): AsyncGenerator<SourceValue[][]> {
    const { lineage } = this;
    // A row's key is its number in its table.
    const counts = lineage.map(() => 0);
    const items: Item[] = [];
    const visit = (value: Value, level: number) => {
      counts[level]!++;
      const next = lineage[level + 1];
      if (next) for (const child of next.itemsIn(value)) visit(child, level + 1);
      else items.push({ value, key: counts[level]!, parentKey: counts[level - 1] });
    };

    const batchRows = Math.ceil(BATCH_CELLS / this.headers.length);
    for await (const records of batches) {
      for (const record of records) visit(record, 0);
      for (let start = 0; start < items.length; start += batchRows) {
        yield items.slice(start, start + batchRows).map((item) => this.rowOf(item));
      }
      items.length = 0;
    }
  }

  private get lineage(): FlatTable[] {
    return [...(this.parent?.lineage ?? []), this];
  }

  private itemsIn(parentItem: Value): Value[] {
    let value = parentItem;
    for (const key of this.keys) value = isRecord(value) ? (value.get(key) ?? null) : null;
    if (value === null) return [];
    return Array.isArray(value) ? value : [value];
  }

  private rowOf({ value, key, parentKey }: Item): SourceValue[] {
    const row = new Array<SourceValue>(this.headers.length).fill(null);
    this.fill(row, this.field, value);
    if (this.keyColumn !== undefined) row[this.keyColumn] = key;
    if (this.parentKeyColumn !== undefined) row[this.parentKeyColumn] = parentKey;
    return row;
  }

  private fill(row: SourceValue[], field: Field, value: Value): void {
    if (!isRecord(value) || field.isKeptWhole) {
      const at = this.columns.get(field);
      if (at !== undefined) row[at] = cellOf(value);
      return;
    }
    for (const [key, member] of value) {
      const child = key === OWN_VALUE ? field : field.children.get(key)!;
      if (child === field || !child.isList) this.fill(row, child, member);
    }
  }
}
