import { frameFor, type PageFrame } from "#shared/reports/paper.ts";
import type { Operation } from "../../drawing.ts";
import { type Block, needsOf, type Piece } from "../block.ts";
import { type Context, styled } from "../context.ts";
import type { DocumentSection } from "../document.ts";
import type { Mark } from "../marks.ts";
import { backgroundOf } from "../paint.ts";
import { stackOf } from "../stack.ts";
import { shareBefore } from "../theme.ts";
import { shrunkTo } from "../transforms.ts";
import { filling, type PageFields, sampleFields } from "./fields.ts";
import { edgeInset, type PagePlace, placeEdge, roomFor } from "./furniture.ts";
import { type OverlayKind, placeOverlay } from "./overlay.ts";

import { isShownOn } from "./repetition.ts";

/** A page whose content is settled, and whose number is not. */
export interface SectionPage {
  frame: PageFrame;
  marks: readonly Mark[];
  draw(fields: PageFields): Operation[];
}

interface Setting {
  section: DocumentSection;
  frame: PageFrame;
  context: Context;
}

/** What is kept free at the top and the bottom of a page. */
interface Reserved {
  header: number;
  footer: number;
  warnings: Mark[];
}

/** All that a page holds besides its content. */
function surroundingsOf(
  { section, frame, context }: Setting,
  place: PagePlace,
  fields: PageFields,
) {
  // This is laid out anew for each page, so it names no anchors of its own.
  const filled = { ...context, fillFields: filling(fields), newAnchor: () => "@" };
  const overlay = (kind: OverlayKind) => {
    const given = section[kind];
    const isShown = given && isShownOn(given.on, place.isFirst, place.isLast);
    return isShown ? placeOverlay(kind, given, frame, filled) : undefined;
  };
  return {
    watermark: overlay("watermark"),
    header: placeEdge("header", section, place, frame, filled),
    footer: placeEdge("footer", section, place, frame, filled),
    stamp: overlay("stamp"),
  };
}

/** Which page is the last is known only afterwards, so each keeps room as if it were. */
function reserve(setting: Setting, isFirst: boolean): Reserved {
  const pieces = surroundingsOf(setting, { isFirst, isLast: true }, sampleFields);
  const marks = Object.values(pieces).flatMap((piece) => piece?.marks ?? []);
  const warnings = marks.filter(({ kind }) => kind === "warning");
  return { header: pieces.header.height, footer: pieces.footer.height, warnings };
}

function contentArea(frame: PageFrame, { header, footer }: Reserved) {
  const top = roomFor("header", header, frame);
  return { top, height: Math.max(1, frame.height - top - roomFor("footer", footer, frame)) };
}

function drawPage(
  setting: Setting,
  body: Piece,
  reserved: Reserved,
  place: PagePlace,
  fields: PageFields,
): Operation[] {
  const { section, frame } = setting;
  const { watermark, header, footer, stamp } = surroundingsOf(setting, place, fields);
  const { top, height } = contentArea(frame, reserved);
  const { left } = frame.margins;
  const operations: Operation[] = [];
  const canvas = { operations, page: operations };

  if (section.background) {
    operations.push(
      backgroundOf(section.background, { x: 0, y: 0, width: frame.width, height: frame.height }),
    );
  }
  watermark?.draw(canvas, 0, 0);
  shrunkTo(header, reserved.header).draw(canvas, left, edgeInset("header", frame));
  body.draw(
    canvas,
    left,
    top + (height - body.height) * shareBefore[section.verticalAlign ?? "top"],
  );
  const fitted = shrunkTo(footer, reserved.footer);
  fitted.draw(canvas, left, frame.height - edgeInset("footer", frame) - fitted.height);
  stamp?.draw(canvas, 0, 0);
  return operations;
}

/** Lays a section out a page at a time. Even an empty one has a page. */
export function* pagesOfSection(section: DocumentSection, outer: Context): Generator<SectionPage> {
  const context = styled(outer, section.style);
  const content = stackOf(section.content, context);
  const frame = frameFor(section, needsOf(content));
  const setting = { section, frame, context };
  const [onFirst, onLater] = [reserve(setting, true), reserve(setting, false)];
  const fullHeight = contentArea(frame, onLater).height;

  let rest: Block | undefined = content;
  for (let isFirst = true; rest; isFirst = false) {
    const reserved = isFirst ? onFirst : onLater;
    const { height } = contentArea(frame, reserved);
    const space = {
      width: frame.contentWidth,
      height,
      fullHeight,
      paper: frame,
      fresh: true,
      blank: true,
    };
    const body: Piece = shrunkTo(rest.place(space)!, height);
    const place = { isFirst, isLast: !body.rest };
    rest = body.rest;
    yield {
      frame,
      marks: [...(body.marks ?? []), ...reserved.warnings],
      draw: (fields) => drawPage(setting, body, reserved, place, fields),
    };
  }
}
