// What is on screen, as a report.
import type { Bbox } from "#shared/api/common.ts";
import type { Link } from "#shared/api/links.ts";
import type { PrintedView, ViewScope } from "#shared/api/reports/data.ts";
import type { ReportDefinition } from "#shared/api/reports/definition.ts";
import type { DashboardDefinition, Panel } from "#shared/api/views/dashboard.ts";
import { viewReport, type Heading } from "#shared/reports/view-report.ts";
import { participantOf } from "../dashboards/panel-kinds.ts";
import { following, type Pick } from "../views/picks.ts";

/** A view, with the state that its definition does not hold. */
export interface OnScreen {
  view: PrintedView;
  scopes?: ViewScope[];
  /** Says in words what the scopes select. */
  selection?: string[];
  /** The selections in a dashboard. */
  picks?: readonly Pick[];
  /** What each map shows, by its panel's id, or by "" where the view itself is the map. */
  extents?: ReadonlyMap<string, Bbox>;
}

const LONGEST_LABEL = 500;

/** With no list of open rows, all are closed on screen, and all are open in a report. */
function withClosedRows<View extends PrintedView | Panel>(view: View): View {
  const closed = <Level extends { expanded?: unknown[] }>(level: Level): Level => ({
    ...level,
    expanded: level.expanded ?? [],
  });
  const shown: PrintedView | Panel = view;
  switch (shown.kind) {
    case "grid":
      return shown.definition.groupBy?.length
        ? { ...view, definition: closed(shown.definition) }
        : view;
    case "tree": {
      const levels = shown.definition.levels?.map(closed);
      return { ...view, definition: { ...closed(shown.definition), levels } };
    }
    case "dashboard":
      return { ...view, definition: { panels: shown.definition.panels.map(withClosedRows) } };
    default:
      return view;
  }
}

function extentScopes({ view, extents }: OnScreen): ViewScope[] {
  const views = view.kind === "dashboard" ? view.definition.panels : [{ ...view, id: "" }];
  return views.flatMap(({ id, kind, definition }) => {
    const sheet = kind === "map" ? definition.layers[0]?.sheet : undefined;
    const bbox = extents?.get(id)?.join(",");
    return sheet && bbox ? [{ sheet, bbox, panel: id || undefined }] : [];
  });
}

function pickScopes({ panels }: DashboardDefinition, picks: readonly Pick[], links: Link[]) {
  const everyone = panels.map(participantOf);
  return everyone.flatMap((panel) =>
    Object.entries(following(panel, everyone, picks, links, () => true).scopes).map(
      ([sheet, filter]): ViewScope => ({ sheet, filter, panel: panel.id }),
    ),
  );
}

function printOf(shown: OnScreen, links: Link[]) {
  const { view, scopes = [], selection = [] } = shown;
  const panels = view.kind === "dashboard" ? view.definition.panels : [];
  const picks = (shown.picks ?? []).filter(({ by }) => panels.some(({ id }) => id === by));
  const all = [...scopes, ...pickScopes({ panels }, picks, links), ...extentScopes(shown)];
  const words = [...selection, ...picks.map(({ label }) => label.slice(0, LONGEST_LABEL))];
  return {
    view: withClosedRows(view),
    scopes: all.length > 0 ? all : undefined,
    selection: words.length > 0 ? words : undefined,
  };
}

/** Each view starts a section of its own. */
export function reportOf(
  views: readonly OnScreen[],
  heading: Heading,
  links: Link[],
): ReportDefinition {
  const reports = views.map((shown) => viewReport({ ...heading, ...printOf(shown, links) }));
  // By way of JSON, to be rid of the members that are undefined.
  const whole = { ...reports[0], sections: reports.flatMap(({ sections }) => sections) };
  return JSON.parse(JSON.stringify(whole)) as ReportDefinition;
}
