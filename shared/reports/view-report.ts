import type { PrintedView, ViewScope } from "../api/reports/data.ts";
import type { ReportDefinition } from "../api/reports/definition.ts";
import type { ReportElement } from "../api/reports/elements.ts";
import type { PrintOptions } from "../api/reports/requests.ts";
import { withoutFields } from "./fields.ts";

/** Its texts are plain: they hold no fields. */
export interface Heading extends PrintOptions {
  title: string;
  subtitle?: string | undefined;
  /** Stands in the footer, before the date. */
  source?: string | undefined;
}

export interface ViewPrint extends Heading {
  view: PrintedView;
  /** With this, the report follows the saved view and does not hold a copy of it. */
  savedAs?: string | undefined;
  scopes?: ViewScope[] | undefined;
  selection?: string[] | undefined;
}

/** One element under a title, with the date and page numbers. */
export function titledReport(heading: Heading, element: ReportElement): ReportDefinition {
  const { culture, timeZone, paper, orientation, subtitle, source } = heading;
  const title = withoutFields(heading.title);
  const origin = source ? `${withoutFields(source)} · ` : "";
  const content: ReportElement[] = [
    {
      kind: "text",
      role: "title",
      text: title,
      style: { size: 20 },
      spaceAfter: subtitle ? undefined : 12,
    },
    ...(subtitle
      ? [{ kind: "text", role: "subtitle", text: withoutFields(subtitle) } as const]
      : []),
    element,
  ];
  const footer: ReportElement[] = [{ kind: "text", text: `${origin}\${today}` }];
  return {
    culture,
    timeZone,
    properties: { title },
    sections: [{ paper, orientation, margins: "16mm", footer, pageNumbers: {}, content }],
  };
}

/** The report that prints a view. */
export function viewReport({ view, savedAs, scopes, selection, ...heading }: ViewPrint) {
  const isFigure = view.kind === "chart" || view.kind === "map";
  const isWide = isFigure || view.kind === "dashboard";
  const orientation = heading.orientation ?? (isWide ? "landscape" : undefined);
  const height = isFigure ? (orientation === "landscape" ? "78%" : "55%") : undefined;
  const element = { kind: "view", view: savedAs ?? view, scopes, selection, height } as const;
  return titledReport({ ...heading, orientation }, element);
}
