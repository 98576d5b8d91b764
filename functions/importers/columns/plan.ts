import { limits } from "#shared/limits.ts";
import type { Axis } from "#shared/parsing/degrees.ts";
import { formatCount, plural, quote } from "#shared/wording.ts";
import type { ImportedColumn, ImportedTable } from "../importer.ts";
import { share, type ReportBuilder } from "../report.ts";
import { chooseType, type Choice } from "./choose-type.ts";
import { findCoordinates, type CoordinatePair } from "./coordinates.ts";
import type { ColumnProfile, TableProfile } from "./profile.ts";
import type { Conventions, Reading } from "./reading.ts";

export interface ColumnPlan {
  /** The column's place in the file's rows. */
  source: number;
  column: ImportedColumn;
  reading: Reading;
}

/** How a table of text becomes a sheet. Plain data, so that it can be stored or overridden. */
export interface TablePlan {
  columns: ColumnPlan[];
  geometry: ImportedTable["geometry"];
  /** `NULL` and `\N` are empty cells. */
  nullWords: boolean;
}

/** The one value that all who have an opinion share. */
function consensus<T>(opinions: (T | undefined)[]): T | undefined {
  const distinct = new Set(opinions.filter((opinion) => opinion !== undefined));
  return distinct.size === 1 ? [...distinct][0] : undefined;
}

function conventionsOf(columns: ColumnProfile[], hints: Conventions): Conventions {
  // Coordinates are often pasted in from elsewhere, with another mark than the file's.
  const numeric = columns.filter(
    ({ numbers, values, degrees }) =>
      !degrees?.name.certain && Math.max(numbers.point.count, numbers.comma.count) * 2 > values,
  );
  const dated = columns.filter(({ dates, values }) => dates.open * 2 > values);
  return {
    mark: consensus(numeric.map(({ numbers }) => numbers.provenMark())),
    order: consensus(dated.map(({ dates }) => dates.provenOrder())),
    ...hints,
  };
}

function asDegrees({ degrees, values }: CoordinatePair[Axis]): Choice {
  const reason = `${share(degrees.count, values)} values are degrees.`;
  return { type: "number", reading: { kind: "degrees", axis: degrees.name.axis }, reason };
}

function columnName({ name }: ColumnProfile, source: number, report: ReportBuilder): string {
  if (name.length <= limits.nameLength) return name || `Column ${source + 1}`;
  const short = name.slice(0, limits.nameLength).replace(/[\ud800-\udbff]$/, "");
  report.warn("header-shortened", `A header is cut at ${limits.nameLength} characters.`, short);
  return short;
}

function reportChoice(name: string, choice: Choice, report: ReportBuilder): void {
  report.decide("type", choice.type, choice.reason, name);
  for (const { topic, value, reason } of choice.decisions ?? []) {
    report.decide(topic, value, reason, name);
  }
  for (const { code, detail } of choice.warnings ?? []) report.warn(code, detail, name);
}

/** One `NULL` in a column of text may be a word. More, or one among values, are a database's. */
function chooseNullWords(kept: ColumnProfile[], choices: Choice[], report: ReportBuilder): boolean {
  const count = kept.reduce((sum, column) => sum + column.nullWords, 0);
  if (count === 0) return false;

  const amongValues = kept.some(
    (column, at) => column.nullWords > 0 && choices[at]!.type !== "text",
  );
  if (count === 1 && !amongValues) {
    report.decide("NULL", "text", "It stands only once, in a column of text.");
    return false;
  }
  report.decide("NULL", "empty", `It stands in ${plural(count, "cell")}, as in a database dump.`);
  return true;
}

function reportHeaders(all: ColumnProfile[], kept: ColumnProfile[], report: ReportBuilder): void {
  if (kept.length < all.length) {
    const value = `${formatCount(all.length - kept.length)} left out`;
    report.decide("empty columns", value, "They have no header and no values.");
  }
  const names = kept.map(({ name }) => name).filter(Boolean);
  if (names.length > 0 && names.length < kept.length) {
    const value = `${plural(kept.length - names.length, "column")} numbered`;
    report.decide("empty headers", value, "They have values but no header.");
  }
  const repeated = names.find((name, at) => names.indexOf(name) < at);
  if (repeated) {
    const detail = `${quote(repeated)} heads several columns. Each is kept, under an id of its own.`;
    report.warn("repeated-header", detail);
  }
}

/** Decides the columns, their types and the geometry from a whole table's profile. */
export function planTable(
  table: TableProfile,
  hints: Conventions,
  report: ReportBuilder,
): TablePlan {
  const kept = table.columns.filter((column) => column.name !== "" || column.filled > 0);
  reportHeaders(table.columns, kept, report);

  const conventions = conventionsOf(kept, hints);
  const choices = kept.map((column) => chooseType(column, conventions));

  let geometry: TablePlan["geometry"] = null;
  const shapes = choices.findIndex(({ type }) => type === "geometry");
  const pair = shapes < 0 ? findCoordinates(kept, report) : undefined;
  if (pair) {
    geometry = { latitude: kept.indexOf(pair.latitude), longitude: kept.indexOf(pair.longitude) };
    choices[geometry.latitude] = asDegrees(pair.latitude);
    choices[geometry.longitude] = asDegrees(pair.longitude);
  } else if (shapes >= 0) {
    geometry = { column: shapes };
    report.decide("coordinates", quote(kept[shapes]!.name), "It holds GeoJSON geometries.");
  }

  const columns = kept.map((profile, at): ColumnPlan => {
    const source = table.columns.indexOf(profile);
    const name = columnName(profile, source, report);
    const { type, format = {}, reading } = choices[at]!;
    reportChoice(name, choices[at]!, report);
    const column = Object.keys(format).length > 0 ? { name, type, format } : { name, type };
    return { source, column, reading };
  });
  return { columns, geometry, nullWords: chooseNullWords(kept, choices, report) };
}
