import type { Axis } from "#shared/parsing/degrees.ts";
import { quote } from "#shared/wording.ts";
import type { DegreeTally } from "./degree-tally.ts";
import type { Finding } from "./placement.ts";
import type { ColumnProfile } from "./profile.ts";

type Candidate = ColumnProfile & { degrees: DegreeTally };
type CoordinatePair = Record<Axis, Candidate>;

/** A few latitudes past 90 are typing errors. This many are longitudes. */
const SWAPPED_SHARE = 0.1;

const isCertain = (pair: CoordinatePair) =>
  pair.latitude.degrees.name.certain && pair.longitude.degrees.name.certain;

/** Pairs that are named like coordinates, the likeliest first. */
function namedPairs(columns: readonly ColumnProfile[]): CoordinatePair[] {
  const on = (axis: Axis) =>
    columns.filter((column): column is Candidate => column.degrees?.name.axis === axis);
  const longitudes = on("longitude");
  const pairs = on("latitude").flatMap((latitude) =>
    longitudes.map((longitude) => ({ latitude, longitude })),
  );

  const qualifier = (column: Candidate) => column.degrees.name.qualifier;
  const isMatched = (pair: CoordinatePair) =>
    qualifier(pair.latitude) === qualifier(pair.longitude);
  const rank = (pair: CoordinatePair) =>
    (isCertain(pair) ? 4 : 0) + (isMatched(pair) ? 2 : 0) + (qualifier(pair.latitude) ? 0 : 1);
  return pairs
    .filter((pair) => isMatched(pair) || isCertain(pair))
    .sort((a, b) => rank(b) - rank(a));
}

type Verdict = "degrees" | "swapped" | "projected" | "unreadable" | "unrelated";

function judge(pair: CoordinatePair): Verdict {
  const { latitude, longitude } = pair;
  const both = [latitude, longitude];
  const [north, east] = [latitude.degrees, longitude.degrees];
  const certain = isCertain(pair);

  if (both.some((column) => column.values === 0)) return "unrelated";
  if (both.some((column) => column.degrees.count * 2 < column.values)) {
    return certain ? "unreadable" : "unrelated";
  }
  if ([north, east].some((tally) => tally.within360 * 2 < tally.count)) {
    const leastSize = Math.min(...both.map((column) => Math.abs(column.numbers.plain.most)));
    return certain || leastSize > 10_000 ? "projected" : "unrelated";
  }
  if (!certain) {
    const fits = north.within90 === north.count && east.within180 === east.count;
    const isPrecise = [north, east].every(
      (tally) => tally.name.certain || tally.precise * 2 > tally.count,
    );
    return fits && isPrecise ? "degrees" : "unrelated";
  }

  const pastPole = (tally: DegreeTally) => (tally.within180 - tally.within90) / tally.count;
  const isSwapped = pastPole(north) >= SWAPPED_SHARE && pastPole(east) < pastPole(north) / 10;
  return isSwapped ? "swapped" : "degrees";
}

const namesOf = (pair: CoordinatePair) =>
  `${quote(pair.latitude.name)} and ${quote(pair.longitude.name)}`;

function findingOf(pair: CoordinatePair, verdict: Verdict): Finding {
  const { latitude, longitude } = pair;
  const place = { kind: "pair", ...pair } as const;
  if (verdict === "projected") {
    return { place, reason: "They are named like coordinates.", isProjected: true };
  }

  const reason = "They are named like coordinates, and hold degrees.";
  if (verdict === "swapped") {
    const detail =
      `${quote(latitude.name)} has values past 90, which no latitude has, so the map takes ` +
      `it as the longitude and ${quote(longitude.name)} as the latitude.`;
    const warning = { code: "swapped-coordinates", detail };
    return { place: { ...place, latitude: longitude, longitude: latitude }, reason, warning };
  }
  if (isCertain(pair)) return { place, reason };

  const detail =
    `${namesOf(pair)} were taken as latitude and longitude because their values fit. ` +
    "If they are something else, choose other geometry columns, or none.";
  return { place, reason, isGuess: true, warning: { code: "coordinates-guessed", detail } };
}

/** The pairs of columns that hold coordinates, the likeliest first, or why a pair is of no use. */
export function findCoordinates(columns: readonly ColumnProfile[]): {
  pairs: Finding[];
  unreadable: Finding["warning"];
} {
  const judged = namedPairs(columns).map((pair) => ({ pair, verdict: judge(pair) }));
  const pairs = judged
    .filter(({ verdict }) => verdict !== "unrelated" && verdict !== "unreadable")
    .map(({ pair, verdict }) => findingOf(pair, verdict));

  const closest = judged.find(({ verdict }) => verdict === "unreadable");
  const unreadable = closest && {
    code: "unreadable-coordinates",
    detail:
      `${namesOf(closest.pair)} are named like coordinates, but most of their cells are not ` +
      "degrees. To map the rows, write them like 51.5074 or 51°30'27\"N.",
  };
  return { pairs, unreadable };
}
