import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import type { Guidance, Guide, ImportedTable, SourceFile } from "../importer.ts";
import { projectionFromEpsg, type Projection } from "../projection/index.ts";
import { valuesOutside } from "../records/json/layout.ts";
import { outlineJson, type Outline } from "../records/json/outline.ts";
import { membersAt, readValues, topValues } from "../records/json/read.ts";
import { reportOutside } from "../records/outside.ts";
import { inspectRecords } from "../records/tables.ts";
import { openText } from "../records/text-file.ts";
import {
  GEOMETRY,
  addField,
  addedKey,
  isFields,
  toJson,
  type Fields,
  type Value,
} from "../records/value.ts";
import { ReportBuilder } from "../report.ts";
import { POSITION_DEPTHS, readGeometry } from "./geojson-geometry.ts";
import { DEGREES_BY_DEFINITION, Placer, chooseSystem } from "./placer.ts";

/** Members that are about the GeoJSON itself, and so hold no data. */
const STRUCTURAL = new Set(["type", "bbox", "crs", "geometry", "geometry_name"]);

/** The system that a `crs` member names, as GeoJSON had it before 2016. */
function projectionNamed(name: string): Promise<Projection> {
  const code = /CRS:?8[34]$/i.test(name) ? "4326" : /^(?:.*EPSG.*[:/#])?(\d+)$/i.exec(name)?.[1];
  if (code) return projectionFromEpsg(Number(code));
  const detail = `The file's "crs" is ${quote(name)}, which is no EPSG code. Choose its EPSG code.`;
  throw new Problem(422, "unknown-projection", detail);
}

const memberOf = (value: Value | undefined, key: string) =>
  isFields(value) ? value.get(key) : undefined;
const CRS_KEYS = ["name", "code", "href"];

function crsOf(value: Value | undefined): string | undefined {
  const crs = memberOf(value, "crs");
  const properties = memberOf(crs, "properties");
  const name = CRS_KEYS.map((key) => memberOf(properties, key)).find(Boolean) ?? crs;
  return typeof name === "string" || typeof name === "number" ? String(name) : undefined;
}

function crsOutlined(root: Outline | undefined): string | undefined {
  const crs = root?.members.get("crs");
  const properties = crs?.members.get("properties");
  const name = (CRS_KEYS.map((key) => properties?.members.get(key)).find(Boolean) ?? crs)
    ?.samples[0];
  return name === "null" ? undefined : name;
}

function recordOf(feature: Fields, geometry: Value): Fields {
  const properties = feature.get("properties");
  const record: Fields = new Map();
  const id = feature.get("id");
  if (id !== undefined && id !== memberOf(properties, "id")) record.set(addedKey("id"), id);
  if (isFields(properties)) for (const [key, value] of properties) record.set(key, value);

  for (const [key, value] of feature) {
    // PHP writes an object with no members as [].
    const isRead =
      key === "properties" && (isFields(value) || ["null", "[]"].includes(toJson(value)));
    if (!isRead && key !== "id" && !STRUCTURAL.has(key)) addField(record, key, value);
  }
  return record.set(GEOMETRY, geometry);
}

/** Turns features, bare geometries and collections into records, over one reading of the file. */
class FeatureReader {
  private readonly projections = new Map<string, Projection>();

  constructor(
    readonly placer: Placer,
    private readonly guidance: Guidance,
  ) {}

  async add(value: Value, records: Value[], outerCrs?: string): Promise<void> {
    if (Array.isArray(value)) {
      for (const member of value) await this.add(member, records, outerCrs);
      return;
    }
    if (!isFields(value)) {
      records.push(value);
      return;
    }
    const features = value.get("features");
    if (Array.isArray(features)) return this.add(features, records, crsOf(value));

    const type = value.get("type");
    const isBare = POSITION_DEPTHS.has(type) || type === "GeometryCollection";
    const written = isBare ? value : (value.get("geometry") ?? null);
    const feature = isBare
      ? new Map([...value].filter(([key]) => !/^(coordinates|geometries)$/.test(key)))
      : value;
    const projection = await this.projectionOf(crsOf(written) ?? crsOf(value) ?? outerCrs);
    const geometry = readGeometry(written);
    const cell =
      geometry === undefined
        ? this.placer.reject(toJson(written))
        : this.placer.place(geometry, projection);
    records.push(recordOf(feature, cell));
  }

  private async projectionOf(crs: string | undefined): Promise<Projection | undefined> {
    if (crs === undefined || this.guidance.choices.epsg) return undefined;
    if (!this.projections.has(crs)) this.projections.set(crs, await projectionNamed(crs));
    return this.projections.get(crs);
  }
}

export async function inspectGeoJson(file: SourceFile, guide: Guide): Promise<ImportedTable[]> {
  const text = await openText(file, guide());
  const { root, isSequence } = await outlineJson(text.pieces());
  if (root?.members.get("type")?.samples[0] === "Topology") {
    const detail = `${quote(file.name)} is TopoJSON. Convert it to GeoJSON, and upload that.`;
    throw new Problem(422, "unsupported-format", detail);
  }

  const fileReport = new ReportBuilder();
  const features = isSequence ? undefined : root?.members.get("features");
  const isCollection = features?.kind === "array";
  if (root && isCollection) {
    const outside = valuesOutside(root, [{ form: "list", outline: features }]);
    const isData = (name: string) => name !== "name" && !STRUCTURAL.has(name.split(".")[0]!);
    reportOutside(
      outside.filter(({ name }) => isData(name)),
      fileReport,
    );
  }

  const crs = isSequence ? undefined : crsOutlined(root);
  const stated = async (name: string) => ({
    projection: await projectionNamed(name),
    reason: `The file's "crs" names it.`,
  });
  const system = await chooseSystem(
    guide(),
    () => (crs ? stated(crs) : undefined),
    DEGREES_BY_DEFINITION,
  );

  async function* read(report: ReportBuilder) {
    const reader = new FeatureReader(new Placer(system), guide());
    for await (const batch of readValues(
      text.pieces(),
      isCollection ? membersAt(["features"]) : topValues,
    )) {
      const records: Value[] = [];
      for (const { value } of batch) await reader.add(value, records);
      yield records;
    }
    reader.placer.report(report);
  }
  return inspectRecords({ text, lists: [{ read }], guide, report: fileReport, noun: "features" });
}
