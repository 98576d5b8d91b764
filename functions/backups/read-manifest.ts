import { buffer } from "node:stream/consumers";
import { limits } from "#shared/limits.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import type { SourceFile } from "../importers/importer.ts";
import { canPlace } from "../sheets/definitions.ts";
import { checkSheetSize } from "../sheets/sizes.ts";
import { columnByNumber } from "../workbooks/state.ts";
import { BACKUP_FORMAT, Damage, MANIFEST_PATH, MOST_JSON_BYTES } from "./format.ts";
import { manifestSchema, type BackedUpSheet, type Manifest } from "./manifest-schema.ts";

/** Each level of a formula can take a node for every precedence, and a node two levels of JSON. */
const DEEPEST = 20 * limits.nesting;

function ensure(holds: boolean, fault: string): void {
  if (!holds) throw new Damage(fault);
}

const areDistinct = <Item>(items: readonly Item[], key: keyof Item): boolean =>
  new Set(items.map((item) => item[key])).size === items.length;

const nestsWithin = (value: unknown, levels: number): boolean =>
  typeof value !== "object" ||
  value === null ||
  (levels > 0 && Object.values(value).every((member) => nestsWithin(member, levels - 1)));

export function parseJson(bytes: Buffer, place: string): unknown {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    throw new Damage(`${place} is not JSON`);
  }
}

function checkSheet(sheet: BackedUpSheet): void {
  const { columns, grid, origin } = sheet;
  const where = `the sheet ${quote(sheet.name)}`;
  checkSheetSize(sheet.rowCount, columns.length);
  ensure(areDistinct(columns, "id") && areDistinct(columns, "number"), `${where} repeats a column`);
  ensure(
    columns.every(
      ({ number }) => number <= sheet.lastColumn && grid.columns.order.includes(number),
    ),
    `${where} has a column without a place`,
  );
  ensure(canPlace(sheet), `${where} lacks the columns that place its rows`);
  if (!origin) return;

  checkSheetSize(origin.rowCount ?? 0, origin.columns.length);
  const fits = origin.columns.every(
    ({ number, type }) => origin.rowCount !== null || columnByNumber(sheet, number)?.type === type,
  );
  ensure(fits && areDistinct(origin.columns, "number"), `${where} does not match its origin`);
}

function checkConsistent({ sheets, lastSheet, links, views, names, properties }: Manifest): void {
  ensure(areDistinct(sheets, "id") && areDistinct(sheets, "number"), "it repeats a sheet");
  ensure(
    sheets.every(({ number }) => number <= lastSheet),
    "a sheet's number is past the last",
  );
  sheets.forEach(checkSheet);

  const isLinked = links
    .flatMap(({ from, to }) => [from, to])
    .every((end) =>
      sheets.some((one) => one.number === end.sheet && columnByNumber(one, end.column)),
    );
  ensure(isLinked, "a link names a column that is not there");
  ensure(areDistinct(views, "id") && areDistinct(names, "id"), "it repeats a view or a name");
  ensure(
    properties.frontPage === null || views.some(({ id }) => id === properties.frontPage),
    "its front page is none of its views",
  );
}

function checkNotNewer(json: unknown): void {
  const format = typeof json === "object" && json !== null && "format" in json && json.format;
  if (typeof format !== "number" || format <= BACKUP_FORMAT) return;
  throw new Problem(
    422,
    "newer-backup",
    `This backup has format ${format}, and this Cartable reads up to format ${BACKUP_FORMAT}. ` +
      "Upgrade Cartable here, then restore it again.",
  );
}

/** @throws {Damage} for anything that a restore could not trust. */
export function checkManifest(json: unknown): Manifest {
  checkNotNewer(json);
  ensure(nestsWithin(json, DEEPEST), `${MANIFEST_PATH} is nested too deeply`);
  const { data, error } = manifestSchema.safeParse(json);
  if (error) {
    const { path, message } = error.issues[0]!;
    throw new Damage(`${quote(path.join("."))} in ${MANIFEST_PATH} is wrong (${message})`);
  }
  checkConsistent(data);
  return data;
}

export async function readManifest(entry: SourceFile): Promise<Manifest> {
  ensure(entry.size <= MOST_JSON_BYTES, `${MANIFEST_PATH} is too large`);
  return checkManifest(parseJson(await buffer(entry.stream()), MANIFEST_PATH));
}
