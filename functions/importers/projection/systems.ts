import proj4 from "proj4";
import definitionList from "proj4js-definitions";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { datumCode } from "./datums.ts";
import { recentDefinitions } from "./recent-definitions.ts";
import type { Projection } from "./projection.ts";

const definitions = new Map([...definitionList, ...recentDefinitions]);
const definitionOf = (code: number | undefined) => definitions.get(`EPSG:${code}`);

const CONVERT = "Convert the file to WGS 84 (EPSG:4326) in a GIS program, and upload that.";
const NEEDS_GRID = /\+datum=NAD27|\+nadgrids=(?!@null)/;
const WGS84_RADIUS = 6_378_137;
/** A billionth of a degree is a tenth of a millimetre. Further digits are noise. */
const PRECISION = 1e9;

const unknownSystem = (detail: string) => new Problem(422, "unknown-projection", detail);

function checkNeedsNoGrid(name: string, definition = ""): void {
  if (!NEEDS_GRID.test(definition)) return;
  const detail = `The datum of ${name} needs a correction grid that Cartable does not have.`;
  throw new Problem(422, "projection-needs-grid", `${detail} ${CONVERT}`);
}

function parse(name: string, definition: string) {
  try {
    return new proj4.Proj(definition);
  } catch {
    throw unknownSystem(
      `Cartable cannot read the coordinate system ${name}. Choose its EPSG code. Or: ${CONVERT}`,
    );
  }
}

function build(name: string, definition: string): Projection {
  const source = parse(name, definition);
  const converter = proj4(source, proj4.WGS84);
  const tidy = (degrees = NaN) => Math.round(degrees * PRECISION) / PRECISION;
  const place = (x: number, y: number) => {
    try {
      return converter.forward([x, y]);
    } catch {
      return [];
    }
  };

  // Datums on the ellipsoid of WGS 84 are within a metre or two of it, and need no shift.
  const { a: radius, datum_params: shift } = source.datum as { a: number; datum_params?: unknown };
  const isShifted = Boolean(shift) || Math.abs(radius - WGS84_RADIUS) < 1;
  const caveat = `The shift from the datum of ${name} to WGS 84 is not known, so positions may be some hundred metres off.`;
  return {
    name,
    ...(!isShifted && { caveat }),
    toWgs84([x = NaN, y = NaN, ...rest]) {
      const [longitude, latitude] = place(x, y);
      return [tidy(longitude), tidy(latitude), ...rest];
    },
  };
}

const unchanged = (name: string): Projection => ({ name, toWgs84: (position) => position });

export function fromEpsg(code: number): Projection {
  const name = `EPSG:${code}`;
  if (code === 4326) return unchanged(name);

  const definition = definitionOf(code);
  if (!definition || definition.includes("+proj=geocent")) {
    throw unknownSystem(
      `${name} is not a map coordinate system that Cartable knows. Check the code. Or: ${CONVERT}`,
    );
  }
  checkNeedsNoGrid(name, definition);
  return build(name, definition);
}

const WEB_MERCATOR = /Mercator_Auxiliary_Sphere|Pseudo.Mercator|Web_Mercator/i;
const OWN_CODE = /(?:AUTHORITY|ID)\s*\[\s*"EPSG"\s*,\s*"?(\d+)"?\s*\]\s*\]$/i;
const DATUM = /DATUM\s*\[\s*"([^"]*)"\s*,\s*SPHEROID\s*\[(?:[^[\]]|\[[^\]]*\])*\]/i;

export function fromWkt(prjText: string): Projection {
  const text = prjText.trim();
  const name = /"([^"]*)"/.exec(text)?.[1]?.replaceAll("_", " ") ?? "in the .prj file";
  if (WEB_MERCATOR.test(text)) return { ...fromEpsg(3857), name };
  if (/^GEOGCS\s*\[\s*"(GCS_)?WGS[ _]?(19)?84"/i.test(text)) return unchanged(name);
  if (/TOWGS84/i.test(text)) return { ...build(quote(name), text), name };

  const code = Number(OWN_CODE.exec(text)?.[1]);
  if (definitionOf(code)) return { ...fromEpsg(code), name };

  const datum = definitionOf(datumCode(DATUM.exec(text)?.[1] ?? ""));
  checkNeedsNoGrid(quote(name), datum);
  const shift = /\+towgs84=(\S+)/.exec(datum ?? "")?.[1];
  const shifted = shift ? text.replace(DATUM, `$&,TOWGS84[${shift}]`) : text;
  return { ...build(quote(name), shifted), name };
}
