import { Problem } from "#shared/problem.ts";
import { formatCount, plural, quote } from "#shared/wording.ts";
import { readRange } from "../archives/bytes.ts";
import type { Guide, ImportedTable, SourceFile } from "../importer.ts";
import { projectionFromWkt } from "../projection/index.ts";
import { noRecords } from "../records/refusals.ts";
import { ReportBuilder } from "../report.ts";
import { checkSheetSize } from "../too-large.ts";
import { ByteReader } from "./byte-reader.ts";
import { DEGREES_ASSUMED, chooseSystem, type System } from "./placer.ts";

const HEADER_BYTES = 21;
const VERTEX_BYTES = 20;
const TRIANGLE_BYTES = 12;
const LONGEST_WKT = 64 * 1024;
const BATCH_ROWS = 10_000;

/** A run of records of one size. */
interface Section {
  offset: number;
  count: number;
  recordBytes: number;
}

const damaged = (file: SourceFile, cause: string) =>
  new Problem(
    422,
    "damaged-itf",
    `${quote(file.name)} ${cause}. Export it again, and upload that.`,
  );

async function readHeader(file: SourceFile) {
  const head = await readRange(file, {
    offset: 0,
    length: Math.min(file.size, HEADER_BYTES + LONGEST_WKT),
  });
  if (head.length < HEADER_BYTES || !/^tin0[12]/.test(head.toString("latin1", 0, 5))) {
    throw damaged(file, "does not start with the header of an ITF file, version 1 or 2");
  }
  const [offset, wktBytes] = [head.readUInt32LE(13), head.readUInt32LE(17)];
  const vertices: Section = { offset, count: head.readUInt32LE(5), recordBytes: VERTEX_BYTES };
  const triangles: Section = {
    offset: endOf(vertices),
    count: head.readUInt32LE(9),
    recordBytes: TRIANGLE_BYTES,
  };
  if (offset < HEADER_BYTES + wktBytes)
    throw damaged(file, "has a header that overlaps its vertices");
  if (file.size < endOf(triangles)) {
    const sizes = `${formatCount(file.size)} of the ${formatCount(endOf(triangles))} bytes`;
    throw damaged(file, `is cut short: it has ${sizes} that its header states`);
  }
  checkSheetSize(Math.max(vertices.count, triangles.count), 3);
  return {
    vertices,
    triangles,
    wkt: head.toString("utf8", HEADER_BYTES, HEADER_BYTES + wktBytes).replaceAll("\0", ""),
  };
}

const endOf = ({ offset, count, recordBytes }: Section) => offset + count * recordBytes;

async function* readSection<T>(
  file: SourceFile,
  section: Section,
  read: (bytes: Buffer, at: number, index: number) => T,
): AsyncGenerator<T[]> {
  const { offset, count, recordBytes } = section;
  if (count === 0) return;
  const reader = new ByteReader(file.stream({ offset, length: count * recordBytes }));
  try {
    for (let first = 0; first < count; first += BATCH_ROWS) {
      const length = Math.min(BATCH_ROWS, count - first);
      const bytes = await reader.take(length * recordBytes);
      yield Array.from({ length }, (_, at) => read(bytes, at * recordBytes, first + at));
    }
  } finally {
    await reader.close();
  }
}

/** The shortest decimal that is this float32: 0.01, where widening gives 0.009999999776482582. */
function shortestFloat(value: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return Number(value.toPrecision(9));
}

const finite = (value = NaN) => (Number.isFinite(value) ? value : null);

async function vertexTable(
  file: SourceFile,
  section: Section,
  system: System,
): Promise<ImportedTable> {
  let isDegrees = true;
  const fitsDegrees = (bytes: Buffer, at: number) =>
    !(Math.abs(bytes.readDoubleLE(at)) > 360 || Math.abs(bytes.readDoubleLE(at + 8)) > 90);
  for await (const batch of readSection(file, section, fitsDegrees))
    isDegrees &&= batch.every(Boolean);

  const projection = system.projection ?? (isDegrees ? undefined : system.remembered);
  const isPlaced = projection !== undefined || isDegrees;
  const report = new ReportBuilder();
  if (isPlaced) report.decide("projection", projection?.name ?? "WGS 84", system.reason);
  else {
    const detail = "The vertices are not in degrees, and the file names no coordinate system.";
    report.warn("projected-coordinates", `${detail} To map them, choose its EPSG code.`);
  }
  if (projection?.caveat) report.warn("datum-shift-unknown", projection.caveat);

  const names = isPlaced ? ["longitude", "latitude", "value"] : ["x", "y", "value"];
  return {
    columns: names.map((name) => ({ name, type: "number" })),
    geometry: isPlaced ? { longitude: 0, latitude: 1 } : null,
    report: () => report.build({ warnings: [], flagged: [] }),
    rows: () =>
      readSection(file, section, (bytes, at) => {
        const position = [bytes.readDoubleLE(at), bytes.readDoubleLE(at + 8)];
        const [x, y] = projection?.toWgs84(position) ?? position;
        return [finite(x), finite(y), finite(shortestFloat(bytes.readFloatLE(at + 16)))];
      }),
  };
}

function triangleTable(file: SourceFile, section: Section, vertexCount: number): ImportedTable {
  const report = new ReportBuilder();
  report.decide(
    "triangles",
    "kept",
    "Each names its three vertices by their rows, counted from 0.",
  );
  const extraBytes = file.size - endOf(section);
  if (extraBytes > 0)
    report.warn(
      "bytes-left-out",
      `The ${plural(extraBytes, "byte")} after the last triangle are not read.`,
    );
  return {
    name: "triangles",
    columns: ["a", "b", "c"].map((name) => ({ name, type: "integer" })),
    geometry: null,
    report: () => report.build({ warnings: [], flagged: [] }),
    rows: () =>
      readSection(file, section, (bytes, at, index) => {
        const corners = [0, 4, 8].map((corner) => bytes.readInt32LE(at + corner));
        const stray = corners.find((corner) => corner < 0 || corner >= vertexCount);
        if (stray === undefined) return corners;
        throw damaged(
          file,
          `names vertex ${stray} in triangle ${index + 1}, but its last vertex is ${vertexCount - 1}`,
        );
      }),
  };
}

/** The Intermediate TIN Format of the Virtual Terrain Project: a surface of triangles. */
export async function inspectItf(file: SourceFile, guide: Guide): Promise<ImportedTable[]> {
  const { vertices, triangles, wkt } = await readHeader(file);
  if (vertices.count === 0) throw noRecords(file.name, "vertices");

  const stated = async (): Promise<System | undefined> =>
    /^\s*(LOCAL_CS|$)/.test(wkt)
      ? undefined
      : { projection: await projectionFromWkt(wkt), reason: "The file states it." };
  const system = await chooseSystem(guide(), stated, DEGREES_ASSUMED);
  const { epsg } = guide().choices;
  return [
    { ...(await vertexTable(file, vertices, system)), decided: epsg ? { epsg } : {} },
    triangleTable(file, triangles, vertices.count),
  ];
}
