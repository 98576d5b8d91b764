import { formatCount, plural } from "#shared/wording.ts";
import type { Guidance, ImportedTable, SourceFile } from "../../importer.ts";
import { projectionFromWkt } from "../../projection/index.ts";
import { listNames } from "../../records/outside.ts";
import { placedBy } from "../../records/tables.ts";
import { reportEncoding, startOf } from "../../records/text-file.ts";
import { Placed, freeName } from "../../records/value.ts";
import { ReportBuilder } from "../../report.ts";
import { inspectTypedTable, type SourceValue } from "../../typed-table.ts";
import { readStart } from "../byte-reader.ts";
import { DEGREES_ASSUMED, Placer, chooseSystem, type System } from "../placer.ts";
import { dbfEncoding, decoderFor } from "./code-page.ts";
import { damagedPart } from "./damaged.ts";
import { fieldReader, isDeleted, readDbfHeader, readDbfRecords, type DbfHeader } from "./dbf.ts";
import { readIndex, readShapes } from "./shp.ts";

/** The files of one shapefile. Without `shp` it is a plain dBase table. */
export interface Layer {
  name?: string | undefined;
  dbf: SourceFile;
  shp?: SourceFile | undefined;
  shx?: SourceFile | undefined;
  prj?: SourceFile | undefined;
  cpg?: SourceFile | undefined;
}

/** What every reading of a layer needs. */
interface OpenLayer extends Layer {
  header: DbfHeader;
  readers: ((record: Buffer) => SourceValue)[];
  offsets: Float64Array | undefined;
  system: System;
}

const SIDECAR_BYTES = 64 * 1024;
/** A batch ends once its shapes took this many bytes of the file. */
const BATCH_SHAPE_BYTES = 2 * 2 ** 20;

const readSidecar = async (file: SourceFile | undefined) =>
  file && startOf(await readStart(file.stream(), SIDECAR_BYTES));

async function statedSystem(prj: SourceFile | undefined): Promise<System | undefined> {
  const wkt = await readSidecar(prj);
  if (!wkt || wkt.startsWith("LOCAL_CS")) return undefined;
  return { projection: await projectionFromWkt(wkt), reason: "The .prj file describes it." };
}

async function* readRows(layer: OpenLayer, report: ReportBuilder): AsyncGenerator<SourceValue[][]> {
  const { dbf, shp, header, readers } = layer;
  const shapes = shp && readShapes(shp, layer.offsets);
  const placer = new Placer(layer.system);
  const mismatch = (comparison: string) =>
    damagedPart(
      shp!.name,
      `has ${comparison} shapes than its .dbf file has records (${formatCount(header.recordCount)})`,
    );
  let [deleted, measured, shapeBytes] = [0, 0, 0];

  try {
    for await (const records of readDbfRecords(dbf, header)) {
      const rows: SourceValue[][] = [];
      for (const record of records) {
        const shape = await shapes?.next();
        if (shape?.done) throw mismatch("fewer");
        if (isDeleted(record)) {
          deleted++;
          continue;
        }
        const row = readers.map((read) => read(record));
        rows.push(row);
        if (!shape) continue;

        const cell = placer.place(shape.value.geometry);
        row.push(cell instanceof Placed ? cell.geometry : cell);
        if (shape.value.hasMeasures) measured++;
        if ((shapeBytes += shape.value.bytes) < BATCH_SHAPE_BYTES) continue;
        shapeBytes = 0;
        yield rows.splice(0);
      }
      yield rows;
    }
    if (shapes && !(await shapes.next()).done) throw mismatch("more");
  } finally {
    await shapes?.return(undefined);
  }

  placer.report(report);
  if (deleted > 0)
    report.decide(
      "deleted records",
      `${formatCount(deleted)} left out`,
      "The .dbf file marks them as deleted.",
    );
  if (measured > 0) {
    const detail = `The M values (measures) of ${plural(measured, "shape")} are not kept.`;
    report.warn("measures-left-out", `${detail} To keep them, export them as attributes.`);
  }
}

export async function inspectLayer(layer: Layer, guidance: Guidance): Promise<ImportedTable> {
  const { name, dbf, shp, shx } = layer;
  const report = new ReportBuilder();
  const header = await readDbfHeader(dbf);
  const encoding = await dbfEncoding(dbf, header, await readSidecar(layer.cpg), guidance);
  reportEncoding(encoding, report);

  const decode = decoderFor(encoding);
  const fields = header.fields.map((field, at) => ({
    name: decode(field.name).trim() || `Column ${at + 1}`,
    read: fieldReader(field, decode),
  }));
  const unread = fields.filter(({ read }) => !read).map((field) => field.name);
  if (unread.length > 0) {
    const detail = `Memo and binary fields are not read: ${listNames(unread)}.`;
    report.warn("fields-left-out", `${detail} To keep them, export them as text fields.`);
  }

  const open: OpenLayer = {
    ...layer,
    header,
    readers: fields.flatMap(({ read }) => read ?? []),
    offsets: shx && (await readIndex(shx)),
    system: await chooseSystem(guidance, () => statedSystem(layer.prj), DEGREES_ASSUMED),
  };
  const headers = fields.filter(({ read }) => read).map((field) => field.name);
  const shapeColumn = shp && headers.push(freeName("geometry", new Set(headers))) - 1;

  let passes = 0;
  const rows = () => readRows(open, passes++ === 0 ? report : new ReportBuilder());
  const table = await inspectTypedTable({ name, guidance, report, headers: () => headers, rows });
  const decided = { ...table.decided, encoding: encoding.name };
  return placedBy({ ...table, decided }, shapeColumn, guidance.choices);
}
