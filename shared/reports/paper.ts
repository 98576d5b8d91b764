import type { Length, Sides } from "../api/reports/values.ts";
import { type Insets, insetsOf } from "./insets.ts";
import { type PaperName, papers, toPoints } from "./lengths.ts";

export interface PageSettings {
  paper?: PaperName | { width: Length; height: Length } | undefined;
  orientation?: "auto" | "portrait" | "landscape" | undefined;
  margins?: Sides | undefined;
}

const USUAL_MARGIN = toPoints("20mm");
const LEAST_CONTENT = 36;

/** Paper the way up that it is printed on, in points. */
export interface PageFrame {
  width: number;
  height: number;
  margins: Insets;
  /** Between the side margins. */
  contentWidth: number;
}

function pageFrameOf(width: number, height: number, { margins: given }: PageSettings): PageFrame {
  const usual = Math.min(USUAL_MARGIN, width / 10, height / 10);
  const margins = insetsOf(given, { top: usual, right: usual, bottom: usual, left: usual });
  return { width, height, margins, contentWidth: width - margins.left - margins.right };
}

export const hasRoom = ({ height, margins, contentWidth }: PageFrame) =>
  Math.min(contentWidth, height - margins.top - margins.bottom) >= LEAST_CONTENT;

/** The paper of a section whose content would like to be `needs` wide. */
export function frameFor(settings: PageSettings, needs: number): PageFrame {
  const { paper = "A4", orientation = "auto" } = settings;
  const [width, height] =
    typeof paper === "string" ? papers[paper] : [toPoints(paper.width), toPoints(paper.height)];
  const [short, long] = [Math.min(width, height), Math.max(width, height)];
  const frames = {
    auto: pageFrameOf(width, height, settings),
    portrait: pageFrameOf(short, long, settings),
    landscape: pageFrameOf(long, short, settings),
  };
  const turns =
    orientation === "auto" && needs > frames.auto.contentWidth && hasRoom(frames.landscape);
  return frames[turns ? "landscape" : orientation];
}
