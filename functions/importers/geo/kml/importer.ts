import { plural } from "#shared/wording.ts";
import type { Guide, ImportedTable, SourceFile } from "../../importer.ts";
import { inspectRecords } from "../../records/tables.ts";
import { openText, type TextFile } from "../../records/text-file.ts";
import type { Value } from "../../records/value.ts";
import {
  childrenOf,
  localName,
  readElements,
  textOf,
  type Selector,
  type XmlElement,
} from "../../records/xml/elements.ts";
import { ReportBuilder } from "../../report.ts";
import { DEGREES_BY_DEFINITION, Placer, chooseSystem, type System } from "../placer.ts";
import { textIn } from "./geometry.ts";
import { placemarkRecord } from "./placemark.ts";

const NOT_READ = /^(NetworkLink|GroundOverlay|PhotoOverlay)$/;

const selects: Selector = (tag, ancestors) => {
  const name = localName(tag);
  if (name === "name") return localName(ancestors.at(-1)?.name ?? "") === "Folder";
  return name === "Placemark" || NOT_READ.test(name);
};

/** Whether this links to another file of the same KMZ, which is read in its turn. */
const linksToOneOf = (texts: TextFile[], feature: XmlElement) =>
  childrenOf(feature).some((link) => texts.some(({ name }) => name === textIn(link, "href")));

async function* readPlacemarks(texts: TextFile[], system: System, report: ReportBuilder) {
  const placers = { shapes: new Placer(system), points: new Placer(system) };
  const folderNames = new WeakMap<XmlElement, string>();
  let notRead = 0;
  for (const text of texts) {
    for await (const batch of readElements(text.pieces(), selects)) {
      const records: Value[] = [];
      for (const { element, ancestors } of batch) {
        const name = localName(element.name);
        if (name === "name") {
          folderNames.set(ancestors.at(-1)!, textOf(element).trim());
        } else if (name === "Placemark") {
          const folders = ancestors.map((ancestor) => folderNames.get(ancestor)).filter(Boolean);
          records.push(placemarkRecord(element, folders.join(" / "), placers));
        } else if (!linksToOneOf(texts, element)) {
          notRead++;
        }
      }
      yield records;
    }
  }

  placers.shapes.report(report);
  if (notRead === 0) return;
  report.warn(
    "overlays-left-out",
    `Only placemarks are read, which leaves out ${plural(notRead, "other feature")}: ` +
      "pictures laid over the map, or links, which are never followed.",
  );
}

/** The placemarks of a map as one table. A KMZ may spread them over several files. */
export async function inspectKmlFiles(files: SourceFile[], guide: Guide): Promise<ImportedTable[]> {
  const texts: TextFile[] = [];
  for (const file of files) texts.push(await openText(file, guide()));
  const system = await chooseSystem(guide(), () => undefined, DEGREES_BY_DEFINITION);
  return inspectRecords({
    text: { ...texts[0]!, size: texts.reduce((sum, { size }) => sum + size, 0) },
    lists: [{ read: (report) => readPlacemarks(texts, system, report) }],
    guide,
    report: new ReportBuilder(),
    untyped: true,
    noun: "placemarks",
  });
}

export const inspectKml = (file: SourceFile, guide: Guide): Promise<ImportedTable[]> =>
  inspectKmlFiles([file], guide);
