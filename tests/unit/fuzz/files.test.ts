import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { isGeometry } from "#shared/geometry/validate.ts";
import { IdentityBuilder } from "../../../functions/bases/identity.ts";
import { Damage, MANIFEST_PATH, rowsPath } from "../../../functions/backups/format.ts";
import { readManifest } from "../../../functions/backups/read-manifest.ts";
import { readRows } from "../../../functions/backups/read-rows.ts";
import { readShape } from "../../../functions/importers/columns/shape-cell.ts";
import { unzip } from "../../support/exports.ts";
import { importTables, quoted, sourceFile, zipOf } from "../importers/support.ts";
import { backupParts } from "./backup.ts";
import * as files from "./files.ts";
import { fuzz, unlessRefused } from "./harness.ts";
import { mutateBytes, mutateJson, mutateText, mutateXml } from "./mutations.ts";

/** Text fits any column, as a flagged cell. */
function fits(cell, type): boolean {
  if (cell === null) return true;
  if (typeof cell === "string") return cell !== "";
  if (type === "integer") return Number.isSafeInteger(cell);
  if (type === "number") return Number.isFinite(cell);
  return type === "boolean" ? typeof cell === "boolean" : type === "geometry" && isGeometry(cell);
}

/** The tables of a file, which must be fit to store, or undefined where it is refused. */
async function imported({ name, content }) {
  const tables = await unlessRefused(() => importTables(content, { name }));
  for (const { rows, types, grid, workbook, columns } of tables ?? []) {
    const fitsTypes = (row) =>
      row.length === types.length && row.every((cell, at) => fits(cell, types[at]));
    expect(rows.find((row) => !fitsTypes(row))).toBeUndefined();
    // JSON would store such a number as null.
    JSON.stringify([grid, workbook, columns], (key, value) => {
      if (typeof value === "number" && !Number.isFinite(value)) expect.fail(`${key} is ${value}`);
      return value;
    });
  }
  return tables;
}

/** A zip's names have no checksum, so a damaged one can make an empty table of a side file. */
const rowsOf = (tables) => tables.map(({ rows }) => rows).filter((rows) => rows.length > 0);
const zipped = (parts) => zipOf(parts, { compress: false });
const xlsxParts = await unzip(files.xlsxFile);

describe("a changed file gives sound tables or a clear refusal", () => {
  fuzz("delimited text", {
    cases: 200,
    make(random) {
      const text = random.pick(files.csvFiles);
      const bytes = Buffer.from(text, random.pick(["utf8", "latin1", "utf16le"]));
      const content = random.chance(0.8) ? mutateText(random, text) : mutateBytes(random, bytes);
      return { name: "a.csv", content };
    },
    check: imported,
  });

  fuzz("WKT in a column", {
    cases: 150,
    make(random) {
      const shape = random.pick(files.wktShapes);
      const lines = [shape, mutateText(random, shape)].map((text, at) => `${at},${quoted(text)}`);
      return { name: "a.csv", content: ["id,wkt", ...lines].join("\n") };
    },
    check: imported,
  });

  fuzz("JSON, NDJSON and GeoJSON", {
    cases: 250,
    make(random) {
      const text = JSON.stringify(mutateJson(random, random.pick(files.jsonFiles)));
      const content = random.pick([text, text, `${text}\n${text}\n`, mutateText(random, text)]);
      return { name: "a.json", content };
    },
    check: imported,
  });

  fuzz("XML, KML and GPX", {
    cases: 250,
    make(random) {
      const [name, xml] = random.pick(Object.entries(files.xmlFiles));
      return { name, content: mutateXml(random, xml) };
    },
    check: imported,
  });

  fuzz("ITF", {
    cases: 150,
    make: (random) => ({ name: "a.itf", content: mutateBytes(random, files.itfFile) }),
    check: imported,
  });

  fuzz("a shapefile", {
    cases: 150,
    make(random) {
      const parts = { ...files.shapefileParts };
      const name = random.pick(["a.shp", "a.shp", "a.dbf", "a.prj", ...Object.keys(parts)]);
      parts[name] = parts[name]
        ? mutateBytes(random, parts[name])
        : Buffer.from(mutateText(random, files.projection));
      return parts;
    },
    check: async (parts) => imported({ name: "a.zip", content: await zipped(parts) }),
  });

  fuzz("the XML of a workbook", {
    cases: 200,
    make(random) {
      const sheets = ["xl/worksheets/0.xml", "xl/worksheets/1.xml"];
      const path = random.pick(random.pick([sheets, Object.keys(xlsxParts)]));
      return { [path]: mutateXml(random, xlsxParts[path]!) };
    },
    check: async (part) =>
      imported({ name: "a.xlsx", content: await zipped({ ...xlsxParts, ...part }) }),
  });
});

const packedFiles = {
  "a.xlsx": files.xlsxFile,
  "a.zip": await zipOf(files.shapefileParts),
  "a.kmz": await zipOf({ "doc.kml": files.xmlFiles["places.kml"] }),
  "a.csv.gz": gzipSync(files.csvFiles[0]!),
};

async function expectRightOrWarned({ name, content }) {
  const tables = await imported({ name, content });
  if (!tables) return undefined;
  const sound = await imported({ name, content: packedFiles[name] });
  const isWarned = tables.some(({ warnings }, at) =>
    warnings.some((code) => !sound[at]?.warnings.includes(code)),
  );
  if (!isWarned) expect(rowsOf(tables)).toEqual(rowsOf(sound));
  return tables;
}

describe("no file passes for whole", () => {
  // Nothing in delimited text or NDJSON says where it ends.
  const closedFiles = Object.entries({
    ...packedFiles,
    ...files.xmlFiles,
    ...Object.fromEntries(files.jsonFiles.map((json, at) => [`${at}.json`, JSON.stringify(json)])),
    "a.itf": files.itfFile,
  });

  fuzz("when it is cut short", {
    cases: 250,
    make(random) {
      const [name, whole] = random.pick(closedFiles);
      const bytes = Buffer.from(whole);
      // Less than a signature is just a short text.
      const lost = random.between(1, random.pick([20, bytes.length - 4]));
      return { name, content: bytes.subarray(0, -lost) };
    },
    async check(file) {
      expect(await imported(file)).toBeUndefined();
      return "refused";
    },
  });

  fuzz("when a part of its zip is cut short", {
    cases: 100,
    make(random) {
      const [name, parts, path] = random.pick([
        ["a.zip", files.shapefileParts, random.pick(["a.shp", "a.shx", "a.dbf"])],
        ["a.xlsx", xlsxParts, random.pick(Object.keys(xlsxParts))],
      ] as const);
      const bytes = Buffer.from(parts[path]!);
      return { path, name, cut: bytes.subarray(0, random.between(0, bytes.length - 1)), parts };
    },
    async check({ name, parts, path, cut }) {
      const tables = await imported({ name, content: await zipped({ ...parts, [path]: cut }) });
      if (!tables) return "refused";
      expect(rowsOf(tables)).toEqual(rowsOf(await imported({ name, content: packedFiles[name] })));
      return tables;
    },
  });

  test.each(Object.keys(xlsxParts))("when a workbook lacks %s", async (lost) => {
    const others = Object.entries(xlsxParts).filter(([path]) => path !== lost);
    await expectRightOrWarned({
      name: "a.xlsx",
      content: await zipped(Object.fromEntries(others)),
    });
  });

  fuzz("when its packed bytes are damaged", {
    cases: 150,
    make(random) {
      const [name, bytes] = random.pick(Object.entries(packedFiles));
      return { name, content: mutateBytes(random, bytes) };
    },
    check: expectRightOrWarned,
  });
});

const flatPositions = (shape) =>
  shape.geometries?.flatMap(flatPositions) ?? shape.coordinates.flat(4);

fuzz("a shape that is read from WKT has every number that was written, and no other", {
  cases: 2_000,
  make: (random) =>
    mutateText(random, random.pick(files.wktShapes.filter((wkt) => !/Z|SRID/.test(wkt)))),
  check(wkt) {
    const shape = readShape(wkt);
    if (!shape) return undefined;
    const written = wkt.match(/(?<![a-z])[-+.\d][^\s,()]*/gi)?.map(Number);
    // A fourth number is a measure, which GeoJSON has no place for.
    if (/([-+.\d][^\s,()]*\s+){3}[-+.\d]/.test(wkt)) return undefined;
    expect(flatPositions(shape)).toEqual(written);
    return shape;
  },
});

fuzz("a changed backup gives as many rows as it states, or is called damaged", {
  cases: 300,
  make(random) {
    const path = random.pick([MANIFEST_PATH, MANIFEST_PATH, rowsPath(1)]);
    const text = backupParts[path];
    const isJson = path === MANIFEST_PATH && random.chance(0.9);
    return {
      [path]: isJson
        ? JSON.stringify(mutateJson(random, JSON.parse(text)))
        : mutateText(random, text),
    };
  },
  async check(part) {
    const entry = (name) => sourceFile(part[name] ?? backupParts[name] ?? "", { name });
    try {
      const manifest = await unlessRefused(() => readManifest(entry(MANIFEST_PATH)));
      for (const sheet of manifest?.sheets ?? []) {
        const expected = { ...sheet, types: sheet.columns.map(({ type }) => type) };
        let count = 0;
        for await (const rows of readRows(
          entry(rowsPath(sheet.number)),
          expected,
          new IdentityBuilder(),
        )) {
          count += rows.length;
        }
        expect(count).toBe(sheet.rowCount);
      }
      return manifest;
    } catch (error) {
      if (error instanceof Damage) return undefined;
      throw error;
    }
  },
});
