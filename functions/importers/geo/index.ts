import type { Guide, ImportedTable, Importer, SourceFile } from "../importer.ts";
import { lazyImporter, unguided } from "../records/lazy-importer.ts";
import { isJson, isXml, peekAtJson, xmlRootOf } from "../records/recognise.ts";

const GEOMETRY_TYPE = /^((Multi)?(Point|LineString|Polygon)|GeometryCollection)$/;

/** Goes by the file's first object, or the first in its array, whatever the order of its keys. */
function isGeoJson(head: Uint8Array, filename: string): boolean {
  if (!isJson(head, filename)) return false;
  const paths = new Set<string>();
  let type: unknown;
  peekAtJson(head, (path, value) => {
    const keys = path.slice(path[1] === 0 ? 2 : 1);
    if (path[0] !== 0 || keys.length > 4) return;
    paths.add(keys.join("/"));
    if (keys.length === 1 && keys[0] === "type") type = value;
  });

  const has = (...wanted: string[]) => wanted.some((path) => paths.has(path));
  if (type === "FeatureCollection" || type === "Topology")
    return has("features", "arcs", "objects", "crs");
  if (type === "Feature") return has("geometry", "properties");
  if (typeof type === "string") return GEOMETRY_TYPE.test(type) && has("coordinates", "geometries");
  return has("features/0/geometry/coordinates") || /\.geojson[ls]?$/i.test(filename);
}

const hasRoot = (name: string) => (head: Uint8Array, filename: string) =>
  isXml(head, filename) && xmlRootOf(head) === name;

/** Some programs leave out the <kml> element. */
const isKml = (head: Uint8Array, filename: string) =>
  hasRoot("kml")(head, filename) || (/\.kml$/i.test(filename) && isXml(head, filename));

const startsWith = (signature: RegExp) => (head: Uint8Array) =>
  signature.test(Buffer.from(head.subarray(0, 64)).toString("latin1"));

/* eslint-disable no-control-regex -- signatures are made of control bytes */
const hasItfHeader = startsWith(/^tin0\d.{0,20}\0/s);
const isItf = (head: Uint8Array, filename: string) =>
  hasItfHeader(head) || /\.itf$/i.test(filename);
/** A version, the date of the last change, and the name and type of the first field. */
const isDbf = startsWith(/^[\x03\x30\x31\x83\x8b\xf5].[\0-\x0c][\0-\x1f].{28}[^\0].{9}\0[A-Z]/s);
/* eslint-enable no-control-regex */

export const geoImporters: readonly Importer[] = [
  lazyImporter("itf", isItf, async () => (await import("./itf.ts")).inspectItf),
  lazyImporter("dbf", isDbf, async () => (await import("./shapefile/importer.ts")).inspectDbf),
  lazyImporter("geojson", isGeoJson, async () => (await import("./geojson.ts")).inspectGeoJson),
  lazyImporter("kml", isKml, async () => (await import("./kml/importer.ts")).inspectKml),
  lazyImporter("gpx", hasRoot("gpx"), async () => (await import("./gpx.ts")).inspectGpx),
];

/** The tables of a zip that holds shapefiles or is a KMZ, and `undefined` for any other. */
export async function inspectGeoArchive(
  entries: SourceFile[],
  guide: Guide = unguided,
): Promise<ImportedTable[] | undefined> {
  const named = (pattern: RegExp) => entries.filter(({ name }) => pattern.test(name));
  if (named(/\.sh[px]$/i).length > 0) {
    return (await import("./shapefile/importer.ts")).inspectShapefiles(entries, guide);
  }

  // Without a doc.kml to join them, several KML files are several maps.
  const maps = named(/\.kml$/i);
  if (maps.length !== 1 && named(/^doc\.kml$/i).length === 0) return undefined;
  return (await import("./kml/importer.ts")).inspectKmlFiles(maps, guide);
}
