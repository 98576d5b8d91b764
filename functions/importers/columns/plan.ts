import type { ColumnChoices, TableChoices } from "#shared/api/import-choices.ts";
import { limits } from "#shared/limits.ts";
import { formatCount, plural, quote } from "#shared/wording.ts";
import type { Guidance, ImportedColumn, ImportedTable } from "../importer.ts";
import type { ReportBuilder } from "../report.ts";
import { tooManyColumns } from "../too-large.ts";
import { addedPositions, type AddedPositions } from "./added-positions.ts";
import { asText, chooseType, type Choice } from "./choose-type.ts";
import { choosePlacement, columnsOf, type Placement } from "./placement.ts";
import type { ColumnProfile, TableProfile } from "./profile.ts";
import type { Conventions, Reading } from "./reading.ts";
import { isGuarded } from "./words.ts";

export interface ColumnPlan {
  /** The column's place in the file's rows. */
  source: number;
  column: ImportedColumn;
  reading: Reading;
}

/** How a table of text becomes a sheet. */
export interface TablePlan {
  columns: ColumnPlan[];
  added: AddedPositions | undefined;
  geometry: ImportedTable["geometry"];
  /** `NULL` and `\N` are empty cells. */
  nullWords: boolean;
  /** An apostrophe before what looks like a formula is not part of the text. */
  formulaGuards: boolean;
  decided: TableChoices;
}

/** What a file's format and dialect say about its cells. */
export interface Traits extends Pick<Conventions, "continental" | "quotesMarkText"> {
  formulaGuards: boolean;
}

/** The one value that all who have an opinion share. */
function consensus<T>(opinions: (T | undefined)[]): T | undefined {
  const distinct = new Set(opinions.filter((opinion) => opinion !== undefined));
  return distinct.size === 1 ? [...distinct][0] : undefined;
}

function provenStyles(columns: ColumnProfile[]): Pick<Conventions, "mark" | "order"> {
  // Coordinates are often pasted in from elsewhere, with another mark than the file's.
  const numeric = columns.filter(
    ({ numbers, values, degrees }) =>
      !degrees?.name.certain && Math.max(numbers.point.count, numbers.comma.count) * 2 > values,
  );
  const dated = columns.filter(({ dates, values }) => dates.open * 2 > values);
  return {
    mark: consensus(numeric.map(({ numbers }) => numbers.provenMark())),
    order: consensus(dated.map(({ dates }) => dates.provenOrder())),
  };
}

/** A column's own choices, over those for its whole table. */
function choicesFor(name: string, { dateOrder, decimalMark, columns = {} }: TableChoices) {
  return { dateOrder, decimalMark, ...(Object.hasOwn(columns, name) && columns[name]) };
}

/** The type that a column must have to place the rows, where that is not its own. */
function typeForPlacing(column: ColumnProfile, placement?: Placement): Choice | undefined {
  if (!placement || !columnsOf(placement.place).includes(column)) return undefined;

  const { place, system } = placement;
  if (place.kind === "pair") {
    const axis = column === place.latitude ? "latitude" : "longitude";
    const reason = `It holds the ${axis} in degrees.`;
    return system ? undefined : { type: "number", reading: { kind: "degrees", axis }, reason };
  }
  if (system || place.kind === "angles") return asText("Its positions are in the added columns.");
  return { type: "geometry", reading: { kind: "geometry" }, reason: "It holds the geometries." };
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
function chooseNullWords(
  kept: ColumnProfile[],
  choices: Choice[],
  { quotesMarkText }: Traits,
  report: ReportBuilder,
): boolean {
  const count = kept.reduce((sum, column) => sum + column.nullWords, 0);
  if (count === 0) return false;

  const amongValues = kept.some(
    (column, at) => column.nullWords > 0 && choices[at]!.type !== "text",
  );
  if (quotesMarkText && !amongValues && kept.every(({ bare }) => bare.nullWords === 0)) {
    report.decide("NULL", "text", "The file marks it as text, and it stands only among text.");
    return false;
  }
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

/** Where the rows' positions are, as the sheet takes it and as it could have been chosen. */
function planGeometry(placement: Placement | undefined, kept: ColumnProfile[], names: string[]) {
  if (!placement) return { added: undefined, geometry: null, decided: { geometry: null } };

  const sources = columnsOf(placement.place).map((column) => kept.indexOf(column));
  const added = addedPositions(placement, sources);
  const placing = added?.columns.map((_, at) => kept.length + at) ?? sources;
  const asGeometry = <T>([first, second]: T[]) =>
    second === undefined ? { column: first! } : { latitude: first!, longitude: second };
  const decided = {
    geometry: asGeometry(sources.map((at) => names[at]!)),
    ...(placement.system && { epsg: placement.system.epsg }),
  };
  return { added, geometry: asGeometry(placing), decided };
}

function decidedStyles(names: string[], choices: Choice[]): TableChoices {
  const dateOrder = consensus(choices.map(({ styles }) => styles?.dateOrder));
  const decimalMark = consensus(choices.map(({ styles }) => styles?.decimalMark));
  const columns = choices.map(({ type, styles }, at): [string, ColumnChoices] => [
    names[at]!,
    { type, ...styles },
  ]);
  return {
    ...(dateOrder && { dateOrder }),
    ...(decimalMark && { decimalMark }),
    columns: Object.fromEntries(columns),
  };
}

/**
 * Decides the columns, their types and the geometry from a whole table's profile.
 * @throws {Problem} for a choice that cannot be followed.
 */
export async function planTable(
  table: TableProfile,
  traits: Traits,
  guidance: Guidance,
  report: ReportBuilder,
): Promise<TablePlan> {
  const kept = table.columns.filter((column) => column.name !== "" || column.filled > 0);
  reportHeaders(table.columns, kept, report);
  const sources = kept.map((column) => table.columns.indexOf(column));
  const names = kept.map((column, at) => {
    const name = columnName(column, sources[at]!, report);
    return (column.name = traits.formulaGuards && isGuarded(name) ? name.slice(1) : name);
  });

  // A header that repeats stands for the first of its columns.
  const byName = new Map(names.map((name) => [name, kept[names.indexOf(name)]!]));
  const placement = await choosePlacement(byName, guidance, report);

  const shared = { ...traits, ...provenStyles(kept) };
  const choices = kept.map((column) => {
    const chosen = choicesFor(column.name, guidance.choices);
    const hinted = choicesFor(column.name, guidance.hints);
    const known = {
      kept: guidance.keptTypes?.get(column.name),
      isDeclaredText: guidance.declaredText?.has(column.name),
    };
    return (
      typeForPlacing(column, placement) ??
      chooseType(column, { ...shared, chosen, hinted, ...known })
    );
  });

  const columns = choices.map((choice, at): ColumnPlan => {
    const name = names[at]!;
    const { type, format = {}, reading } = choice;
    reportChoice(name, choice, report);
    const column = Object.keys(format).length > 0 ? { name, type, format } : { name, type };
    return { source: sources[at]!, column, reading };
  });

  const { added, geometry, decided } = planGeometry(placement, kept, names);
  if (columns.length + (added?.columns.length ?? 0) > limits.sheetColumns) throw tooManyColumns();
  return {
    columns,
    added,
    geometry,
    nullWords: chooseNullWords(kept, choices, traits, report),
    formulaGuards: traits.formulaGuards,
    decided: { ...decidedStyles(names, choices), ...decided },
  };
}

/** The sheet's columns: the file's own, then those that were added. */
export const plannedColumns = ({ columns, added }: TablePlan): ImportedColumn[] => [
  ...columns.map(({ column }) => column),
  ...(added?.columns ?? []),
];
