import { pointsQuerySchema, seriesQuerySchema } from "#shared/api/charts.ts";
import type { ChartSource } from "#shared/charts/request.ts";
import { domainNeeds } from "#shared/scales/domain-needs.ts";
import { columnDomain } from "../../charts/domain.ts";
import { chartPoints } from "../../charts/points.ts";
import { chartSeries } from "../../charts/series.ts";
import { Frame } from "../../queries/frame.ts";
import type { SheetState } from "../../workbooks/state.ts";

/** Answers as the sheet's chart routes do, with their defaults. A filter here may be longer than theirs. */
export const sheetSource = (sheet: SheetState): ChartSource => ({
  series: ({ filter, ...rest }) =>
    Frame.query(sheet, (frame) => chartSeries(frame, { ...seriesQuerySchema.parse(rest), filter })),
  points: ({ filter, ...rest }) =>
    Frame.query(sheet, (frame) => chartPoints(frame, { ...pointsQuerySchema.parse(rest), filter })),
  domain: (column, filter, scale) =>
    Frame.query(sheet, (frame) =>
      columnDomain(frame, frame.column(column), { filter, ...domainNeeds(scale) }),
    ),
});
