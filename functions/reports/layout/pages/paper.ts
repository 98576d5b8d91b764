import type { Section } from "#shared/api/reports/section.ts";
import { papers, toPoints } from "#shared/reports/lengths.ts";
import { Problem } from "#shared/problem.ts";
import type { Size } from "../document.ts";
import { type Insets, insetsOf } from "../paint.ts";

export type PageSettings = Pick<Section<unknown>, "paper" | "orientation" | "margins">;

const USUAL_MARGIN = toPoints("20mm");
const LEAST_CONTENT = 36;

export interface Sheet extends Size {
  margins: Insets;
  /** Between the side margins. */
  contentWidth: number;
}

function sheetOf(width: number, height: number, { margins: given }: PageSettings): Sheet {
  const usual = Math.min(USUAL_MARGIN, width / 10, height / 10);
  const margins = insetsOf(given, { top: usual, right: usual, bottom: usual, left: usual });
  return { width, height, margins, contentWidth: width - margins.left - margins.right };
}

const hasRoom = ({ height, margins, contentWidth }: Sheet) =>
  Math.min(contentWidth, height - margins.top - margins.bottom) >= LEAST_CONTENT;

/** The paper of a section whose content would like to be `needs` wide. */
export function sheetFor(settings: PageSettings, needs: number): Sheet {
  const { paper = "A4", orientation = "auto" } = settings;
  const [width, height] =
    typeof paper === "string" ? papers[paper] : [toPoints(paper.width), toPoints(paper.height)];
  const [short, long] = [Math.min(width, height), Math.max(width, height)];
  const sheets = {
    auto: sheetOf(width, height, settings),
    portrait: sheetOf(short, long, settings),
    landscape: sheetOf(long, short, settings),
  };
  const turns =
    orientation === "auto" && needs > sheets.auto.contentWidth && hasRoom(sheets.landscape);
  const sheet = sheets[turns ? "landscape" : orientation];
  if (hasRoom(sheet)) return sheet;
  throw new Problem(
    422,
    "margins-too-large",
    "A section's margins leave less than half an inch of its paper. Make them smaller.",
  );
}
