import type { Guide, ImportedTable, SourceFile } from "../../importer.ts";
import { missingPart } from "./damaged.ts";
import { inspectLayer, type Layer } from "./layer.ts";

const PART = /^(.*)\.(shp|shx|dbf|prj|cpg)$/i;

function findLayers(entries: SourceFile[]): Layer[] {
  // Old tools write ROADS.SHP beside roads.dbf.
  const groups = new Map<string, { stem: string; parts: Partial<Record<string, SourceFile>> }>();
  for (const entry of entries) {
    const [, stem, extension] = PART.exec(entry.name) ?? [];
    if (!stem || !extension) continue;
    const group = groups.get(stem.toLowerCase()) ?? { stem, parts: {} };
    group.parts[extension.toLowerCase()] = entry;
    groups.set(stem.toLowerCase(), group);
  }

  const layers = [...groups.values()].flatMap(({ stem, parts: { shp, shx, dbf, prj, cpg } }) => {
    if (!shp && (shx ?? (dbf && prj))) throw missingPart(`${stem}.shp`, "shapes");
    if (shp && !dbf) throw missingPart(`${stem}.dbf`, "attributes");
    return dbf ? [{ stem, title: stem.replace(/^.*\//s, ""), dbf, shp, shx, prj, cpg }] : [];
  });
  return layers.map(({ stem, title, ...parts }) => {
    const isUnique = layers.filter((layer) => layer.title === title).length === 1;
    return { ...parts, name: layers.length === 1 ? undefined : isUnique ? title : stem };
  });
}

/** A table for each shapefile among the entries of a zip, and for each dBase table beside them. */
export async function inspectShapefiles(
  entries: SourceFile[],
  guide: Guide,
): Promise<ImportedTable[]> {
  const tables: ImportedTable[] = [];
  for (const layer of findLayers(entries))
    tables.push(await inspectLayer(layer, guide(layer.name)));
  return tables;
}

export const inspectDbf = async (dbf: SourceFile, guide: Guide): Promise<ImportedTable[]> => [
  await inspectLayer({ dbf }, guide()),
];
