import type { ReportDefinition } from "#shared/api/reports/definition.ts";
import type { ReportSection } from "#shared/api/reports/section.ts";
import { resolveParameters } from "#shared/reports/parameters.ts";
import { dayIn } from "#shared/reports/periods.ts";
import type { WorkbookState } from "../../workbooks/state.ts";
import type { OwnFont } from "../fonts/types.ts";
import type { Document, DocumentSection } from "../layout/document.ts";
import { Warnings } from "../warnings.ts";
import { caption } from "./binder.ts";
import { at, Memos, placed, type Context } from "./context.ts";
import { bindElements } from "./elements/index.ts";
import { bytesOf, nameOf } from "./files.ts";
import { eachItem } from "./items.ts";
import { boundMembers } from "./members.ts";
import { roomOf } from "./room.ts";
import type { Work } from "./work.ts";

/** What decides a report's content, besides its definition and the workbook. */
export interface Occasion {
  /** In milliseconds. Relative dates count from it. */
  time: number;
  parameters: Record<string, string>;
  /** These take the place of the definition's. */
  culture?: string | undefined;
  timeZone?: string | undefined;
  /** The id of the saved report, which must not include itself. */
  view?: string | undefined;
}

export interface BoundReport {
  document: Document;
  fonts: OwnFont[];
  properties: ReportDefinition["properties"];
  warnings: Warnings;
}

async function bindSection({ repeat, ...section }: ReportSection, context: Context) {
  const { work } = context;
  const bind = async (items: Context["items"]) => {
    const before = work.pages;
    const bound = await boundMembers(section, { ...context, items }, bindElements);
    work.reach(before + 1);
    return bound as DocumentSection;
  };
  if (!repeat) return [await bind([])];
  const sections: DocumentSection[] = [];
  for await (const items of eachItem(repeat, at(context, "repeat"), 1)) {
    sections.push(await bind(items));
  }
  return sections;
}

async function ownFonts({ fonts = [] }: ReportDefinition, context: Context): Promise<OwnFont[]> {
  const own: OwnFont[] = [];
  for (const [index, { source, ...choice }] of fonts.entries()) {
    const bytes = await placed(at(context, "fonts", index, "source"), () =>
      bytesOf(source, context),
    );
    own.push({ ...choice, name: nameOf(source), bytes });
  }
  return own;
}

/** Puts the workbook's data into a definition. `workbook` is all that the report can hold. */
export async function bindReport(
  workbook: WorkbookState,
  definition: ReportDefinition,
  occasion: Occasion,
  work: Work,
): Promise<BoundReport> {
  const { style, accent } = definition;
  const locale = occasion.culture ?? definition.culture ?? "en-US";
  const timeZone = occasion.timeZone ?? definition.timeZone ?? "UTC";
  const today = dayIn(timeZone, occasion.time);
  const context: Context = {
    workbook,
    region: { locale, timeZone },
    today,
    parameters: resolveParameters(definition.parameters ?? [], occasion.parameters, today),
    work,
    warnings: new Warnings(),
    pictures: new Map(),
    memos: new Memos(),
    path: [],
    room: roomOf(definition.sections[0]!, style),
    items: [],
    fragments: occasion.view === undefined ? [] : [occasion.view],
  };

  const bound: DocumentSection[][] = [];
  for (const [index, section] of definition.sections.entries()) {
    const room = roomOf(section, style);
    bound.push(await bindSection(section, { ...at(context, "sections", index), room }));
  }
  const sections = bound.flat();
  // Neither format can hold a document without pages.
  if (sections.length === 0) {
    sections.push({ paper: definition.sections[0]!.paper, content: [caption("No rows")] });
  }

  const properties = await boundMembers(
    definition.properties,
    at(context, "properties"),
    bindElements,
  );
  return {
    document: { style, accent, culture: locale, sections, pictures: context.pictures },
    fonts: await ownFonts(definition, context),
    properties: properties as BoundReport["properties"],
    warnings: context.warnings,
  };
}
