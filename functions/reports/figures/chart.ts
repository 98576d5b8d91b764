import type { ChartFigure } from "#shared/api/reports/figures.ts";
import { ColorTurns } from "#shared/charts/color-turns.ts";
import { Chips, flowChips } from "#shared/charts/drawn-legends.ts";
import type { Picture } from "#shared/charts/picture.ts";
import { chartTypeOf } from "#shared/charts/types/index.ts";
import { allOf } from "#shared/filters/write.ts";
import { describeSheet } from "../../sheets/describe.ts";
import { requireSheet } from "../../workbooks/state.ts";
import type { Size } from "../layout/document.ts";
import type { Figure, FigureContext } from "./figure.ts";
import { Lettering } from "./lettering.ts";
import { Captions, fitted, preferredSize, stacked, type Block } from "./plate.ts";
import { plotSvg } from "./plot-svg.ts";
import { sheetSource } from "./sheet-source.ts";
import { FONT_SIZE, svgOperations } from "./svg-operations.ts";
import { ink } from "./theme.ts";

/** Of the axes and what is between them, in pixels. */
const LEAST_HEIGHT = 90;
const USUAL_HEIGHT = 340;
const ASPECT = 0.52;
/** What the marks of a chart take in memory, for each character of its data. */
const BYTES_PER_CHARACTER = 20;

function plotBlock(picture: Picture, size: Size, lettering: Lettering): Block {
  if (picture.isEmpty) {
    const look = { size: FONT_SIZE, colour: ink.muted, anchor: 0.5 };
    const operations = lettering.write("No rows to chart.", size.width / 2, size.height / 2, look);
    return { operations, height: size.height };
  }
  // A long list of bars comes out taller than it was asked to be.
  const { plot } = picture.draw(size);
  return { operations: svgOperations(plotSvg(plot), lettering), height: plot.height };
}

/** There are no fonts yet, so the legends' widths are guessed. */
function likelyHeight(picture: Picture, width: number): number {
  if (picture.isEmpty) return LEAST_HEIGHT;
  const height = Math.min(Math.max(width * ASPECT, 2 * LEAST_HEIGHT), USUAL_HEIGHT);
  const legends = flowChips(new Chips({ room: width }).legends(picture.legends), width);
  return picture.draw({ width, height }).plot.height + legends.height;
}

export async function chartFigure(
  { definition }: ChartFigure,
  context: FigureContext,
): Promise<Figure> {
  const { workbook, region, scopes, family } = context;
  const source = sheetSource(requireSheet(workbook, definition.sheet));
  function held<Answer>(answer: Answer): Answer {
    context.hold?.(JSON.stringify(answer).length * BYTES_PER_CHARACTER);
    return answer;
  }
  const picture = await chartTypeOf(definition).load({
    source: {
      ...source,
      series: (query) => source.series(query).then(held),
      points: (query) => source.points(query).then(held),
    },
    sheet: await describeSheet(workbook, definition.sheet),
    definition,
    filter: allOf(definition.filter, scopes?.[definition.sheet]),
    scheme: "light",
    turns: new ColorTurns(),
    locale: region.locale,
    isPrinted: true,
  });
  const { series, ...others } = picture.isEmpty ? {} : picture.legends;

  function compose({ width, height }: Size, lettering: Lettering): Block {
    const captions = new Captions(lettering, width, region.locale);
    const above = stacked([
      captions.title(definition.title),
      captions.legends(captions.chips.legends({ series })),
    ]);
    const below = stacked([
      captions.legends(captions.chips.legends(others)),
      captions.notes(picture.notes),
    ]);
    const left = Math.max(height - above.height - below.height, LEAST_HEIGHT);
    return stacked([above, plotBlock(picture, { width, height: left }, lettering), below]);
  }

  return {
    ...preferredSize(context, (width) => likelyHeight(picture, width)),
    draw: (size, fonts) =>
      fitted(size, context, (pixels) => compose(pixels, new Lettering(fonts, family))),
  };
}
