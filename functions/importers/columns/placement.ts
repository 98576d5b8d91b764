import type { TableChoices } from "#shared/api/import-choices.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import type { Guidance } from "../importer.ts";
import { projectionFromEpsg, type Projection } from "../projection/index.ts";
import type { ReportBuilder } from "../report.ts";
import { findCoordinates } from "./coordinates.ts";
import type { ColumnProfile } from "./profile.ts";
import { CHOSEN, HINTED } from "./reading.ts";

/** The columns in which the file says where its rows are. */
export type Place =
  | { kind: "pair"; latitude: ColumnProfile; longitude: ColumnProfile }
  | { kind: "shapes"; column: ColumnProfile }
  | { kind: "angles"; column: ColumnProfile };

export interface Placement {
  place: Place;
  /** Absent where the positions are in WGS 84. */
  system?: { epsg: number; projection: Projection };
}

/** A place, with the reason for it and what to warn of if it is taken. */
export interface Finding {
  place: Place;
  reason: string;
  /** Its values are not degrees. */
  isProjected?: boolean;
  /** The names leave doubt that these are positions at all. */
  isGuess?: boolean;
  warning?: { code: string; detail: string };
}

type Columns = ReadonlyMap<string, ColumnProfile>;
type NamedPlace = NonNullable<TableChoices["geometry"]>;

const WGS84 = 4326;

export const columnsOf = (place: Place): ColumnProfile[] =>
  place.kind === "pair" ? [place.latitude, place.longitude] : [place.column];

const namesIn = (named: NamedPlace) =>
  "column" in named ? [named.column] : [named.latitude, named.longitude];

const isOwnGeometry = (place: Place) => place.kind === "shapes" && place.column.typedShapes > 0;

const hasProjectedShapes = (column: ColumnProfile) => column.projectedShapes * 2 > column.shapes;

function hasProjectedNumbers({ numbers }: ColumnProfile): boolean {
  return numbers.large * 2 > Math.max(numbers.point.count, numbers.comma.count);
}

function findingOf(named: NamedPlace, columns: Columns, reason: string): Finding {
  const [first, second] = namesIn(named).map((name) => {
    const column = columns.get(name);
    if (column) return column;
    const known = [...columns.keys()].slice(0, 20).map(quote).join(", ");
    const detail = `The column ${quote(name)} was chosen to place the rows, but the file lacks it.`;
    throw new Problem(422, "unknown-column", `${detail} Choose among ${known}.`, { column: name });
  }) as [ColumnProfile, ColumnProfile?];

  if (second) {
    const isProjected = [first, second].some(hasProjectedNumbers);
    return { place: { kind: "pair", latitude: first, longitude: second }, reason, isProjected };
  }
  const kind = first.positions.count > first.shapes ? "angles" : "shapes";
  return { place: { kind, column: first }, reason, isProjected: hasProjectedShapes(first) };
}

function findShapes(columns: ColumnProfile[]): Finding | undefined {
  const candidates = columns.filter((column) => column.shapes * 2 > column.values);
  // A map file's own geometry goes before any that its attributes spell out.
  const column =
    candidates.find(({ typedShapes }) => typedShapes > 0) ??
    candidates.find((candidate) => !hasProjectedShapes(candidate)) ??
    candidates[0];
  if (!column) return undefined;
  const isProjected = hasProjectedShapes(column);
  return { place: { kind: "shapes", column }, reason: "It holds geometries.", isProjected };
}

function findAngles(columns: ColumnProfile[]): Finding | undefined {
  const column = columns.find(({ positions, values }) => positions.arePositions(values));
  if (!column) return undefined;

  const { isLongitudeFirst, isNamed } = column.positions;
  const order = isLongitudeFirst ? "longitude, then latitude" : "latitude, then longitude";
  const detail =
    `${quote(column.name)} was taken as ${order}, because its values fit. ` +
    "If it is something else, choose no geometry.";
  return {
    place: { kind: "angles", column },
    reason: `Its cells hold ${order}.`,
    ...(!isNamed && { isGuess: true, warning: { code: "coordinates-guessed", detail } }),
  };
}

function findPlace(
  columns: Columns,
  { choices, hints }: Guidance,
  report: ReportBuilder,
): Finding | undefined {
  if (choices.geometry) return findingOf(choices.geometry, columns, CHOSEN);

  const hint = hints.geometry;
  const fitsFile = hint && namesIn(hint).every((name) => columns.get(name)?.values);
  const hinted = fitsFile ? findingOf(hint, columns, HINTED) : undefined;

  const free = [...columns]
    .filter(([name]) => choices.columns?.[name]?.type !== "text")
    .map(([, column]) => column);
  const { pairs, unreadable } = findCoordinates(free);
  const findings = [findShapes(free), ...pairs, findAngles(free)]
    .filter((finding) => finding !== undefined)
    .filter(({ isGuess }) => !(isGuess && hint === null));
  const usable = findings.filter(({ isProjected }) => !isProjected);

  // Where the hinted columns are among those found, the file itself says which way round they go.
  const wanted = hinted ? columnsOf(hinted.place) : [];
  const agreed = findings.find(({ place }) =>
    columnsOf(place).every((one) => wanted.includes(one)),
  );
  if (agreed) return agreed.isGuess ? hinted : agreed;

  // A map file's own geometry is what a chosen system describes, whatever its attributes hold.
  if (usable[0] && isOwnGeometry(usable[0].place)) return usable[0];

  const projected = findings.find(({ isProjected }) => isProjected);
  const isSystemChosen = choices.epsg !== undefined && choices.epsg !== WGS84;
  const found = (isSystemChosen ? projected : undefined) ?? usable[0] ?? hinted ?? projected;
  if (!found && unreadable) report.warn(unreadable.code, unreadable.detail);
  return found;
}

function describe(place: Place): string {
  if (place.kind !== "pair") return quote(place.column.name);
  return `latitude ${quote(place.latitude.name)}, longitude ${quote(place.longitude.name)}`;
}

function chooseSystem({ place, isProjected }: Finding, { choices, hints }: Guidance) {
  if (isOwnGeometry(place)) return undefined;
  if (choices.epsg) return { epsg: choices.epsg, reason: CHOSEN };
  if (!isProjected) return undefined;

  const srid = place.kind === "shapes" ? place.column.srid : undefined;
  if (srid) return { epsg: srid, reason: "The cells name it." };
  return hints.epsg ? { epsg: hints.epsg, reason: HINTED } : undefined;
}

/**
 * Decides which columns place the rows, and in what coordinate system.
 * @throws {Problem} for a chosen column that the file lacks, or a system that cannot be converted.
 */
export async function choosePlacement(
  columns: Columns,
  guidance: Guidance,
  report: ReportBuilder,
): Promise<Placement | undefined> {
  const { geometry, epsg } = guidance.choices;
  if (geometry === null) {
    report.decide("coordinates", "none", CHOSEN);
    return undefined;
  }

  const finding = findPlace(columns, guidance, report);
  if (!finding) {
    const detail = `EPSG:${epsg} was chosen, but no coordinates were found. Choose their columns.`;
    if (epsg) report.warn("epsg-unused", detail);
    return undefined;
  }

  const { place, reason, isProjected, warning } = finding;
  const system = chooseSystem(finding, guidance);
  if (isProjected && (!system || system.epsg === WGS84)) {
    const names = columnsOf(place).map(({ name }) => quote(name));
    report.warn(
      "projected-coordinates",
      `The values of ${names.join(" and ")} are too large for degrees, and seem to be in a ` +
        "projected system. To map the rows, choose its EPSG code.",
    );
    return undefined;
  }

  report.decide("coordinates", describe(place), reason);
  if (warning) report.warn(warning.code, warning.detail);
  if (!system || system.epsg === WGS84) return { place };

  const projection = await projectionFromEpsg(system.epsg);
  report.decide("projection", projection.name, system.reason);
  if (projection.caveat) report.warn("datum-shift-unknown", projection.caveat);
  return { place, system: { epsg: system.epsg, projection } };
}
