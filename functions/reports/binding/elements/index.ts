import type { BoxSpec } from "#shared/api/reports/box.ts";
import type { ReportElement } from "#shared/api/reports/elements.ts";
import type { DocumentElement } from "../../layout/document.ts";
import { boxOf, type BindAll, type Binder } from "../binder.ts";
import { at, type Context } from "../context.ts";
import { boundMembers } from "../members.ts";
import { roomInside } from "../room.ts";
import { bindDataTable } from "./data-table.ts";
import { bindDataTree } from "./data-tree.ts";
import { chartOf, mapOf } from "./figure.ts";
import { bindInclude } from "./include.ts";
import { bindRegion } from "./region.ts";
import { bindRepeat } from "./repeat.ts";
import { bindView } from "./view.ts";

type Kind = ReportElement["kind"];

/** Every kind that layout does not know. */
const binders: { [Each in Exclude<Kind, DocumentElement["kind"]>]: Binder<Each> } = {
  dataTable: bindDataTable,
  dataTree: bindDataTree,
  region: bindRegion,
  repeat: bindRepeat,
  view: bindView,
  include: bindInclude,
  chart: (element, context) => chartOf(element, context),
  map: (element, context) => mapOf(element, context),
};

async function bindElement(element: ReportElement, outer: Context): Promise<DocumentElement[]> {
  const context = { ...outer, room: roomInside(element, outer.room) };
  context.work.spend("elements");

  const binder = (binders as Partial<Record<Kind, Binder<Kind>>>)[element.kind];
  if (binder) {
    const box = (await boundMembers(boxOf(element), context, bindElements)) as BoxSpec;
    return binder({ ...element, ...box }, context, bindElements);
  }
  const bound = (await boundMembers(element, context, bindElements)) as DocumentElement;
  // An empty box keeps the place of a picture that a row lacks.
  return bound.kind === "picture" && !bound.source ? [{ ...boxOf(bound), kind: "gap" }] : [bound];
}

export const bindElements: BindAll = async (elements, context) => {
  const bound: DocumentElement[][] = [];
  for (const [index, element] of elements.entries()) {
    bound.push(await bindElement(element, at(context, index)));
  }
  return bound.flat();
};
