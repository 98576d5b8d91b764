<!-- @component What a chart measures, or the Y columns of its points. -->
<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import X from "@lucide/svelte/icons/x";
  import type { MeasureName } from "#shared/api/charts.ts";
  import type { Column } from "#shared/api/sheets.ts";
  import type { ChartSeries } from "#shared/api/views/chart.ts";
  import { measureLabels, measureNameOf } from "#shared/charts/grouped/measures.ts";
  import { isContinuous } from "#shared/charts/points/load.ts";
  import { seriesColors } from "#shared/charts/series-colors.ts";
  import { chartTypeOf } from "#shared/charts/types/index.ts";
  import { parseColor, toHex } from "#shared/scales/rgba.ts";
  import { isNumberType } from "#shared/values/scalars.ts";
  import FieldRow from "../../settings/FieldRow.svelte";
  import SelectField from "../../settings/SelectField.svelte";
  import Button from "../../ui/Button.svelte";
  import { quantitiesOf, seriesFor } from "../column-roles.ts";
  import ColumnField from "./ColumnField.svelte";
  import type { SectionProps } from "./section-props.ts";
  import TextField from "./TextField.svelte";

  let { sheet, definition, change }: SectionProps = $props();

  const palette = seriesColors("light");
  const isPoints = $derived(chartTypeOf(definition).shows === "points");
  const all = $derived(definition.series?.length ? definition.series : [{}]);

  const edit = (index: number, members: ChartSeries) =>
    change({ series: all.with(index, { ...all[index], ...members }) });

  function seriesOf(column?: Column): ChartSeries {
    if (!column || isPoints) return { column: column?.id, measure: undefined };
    return isNumberType(column.type)
      ? seriesFor(column)
      : { column: column.id, measure: "distinct" };
  }

  function add() {
    const unused = quantitiesOf(sheet).find(({ id }) => all.every(({ column }) => column !== id));
    change({ series: [...all, seriesOf(unused)] });
  }

  const measuresFor = ({ type }: Column) =>
    (Object.entries(measureLabels) as [MeasureName, string][]).filter(
      ([name]) => isNumberType(type) || name === "count" || name === "distinct",
    );
</script>

{#each all as series, index (index)}
  {const column = $derived(sheet.columns.find(({ id }) => id === series.column))}
  <div class="series" role="group" aria-label="Series {index + 1}">
    <FieldRow>
      <ColumnField
        label={isPoints ? "Y" : "Value"}
        {sheet}
        accepts={isPoints ? isContinuous : undefined}
        none={isPoints ? undefined : "Count of rows"}
        value={series.column}
        onchange={(chosen?: Column) => edit(index, seriesOf(chosen))}
      />
      {#if column && !isPoints}
        <SelectField
          label="Measure"
          options={measuresFor(column)}
          value={measureNameOf(series, column)}
          onchange={(measure?: MeasureName) => edit(index, { measure })}
        />
      {/if}
    </FieldRow>
    <FieldRow>
      <TextField
        label="Name"
        value={series.name}
        onchange={(name?: string) => edit(index, { name })}
      />
      {#if definition.splitBy === undefined && definition.color === undefined}
        <input
          type="color"
          aria-label="Colour of the series"
          value={toHex(parseColor(series.color ?? palette[index]!)).slice(0, 7)}
          onchange={({ currentTarget }) => edit(index, { color: currentTarget.value })}
        />
      {/if}
      {#if all.length > 1}
        <Button
          variant="quiet"
          icon={X}
          label="Remove series {index + 1}"
          onclick={() => change({ series: all.toSpliced(index, 1) })}
        />
      {/if}
    </FieldRow>
  </div>
{/each}
<Button icon={Plus} disabled={all.length >= palette.length} onclick={add}>Add a series</Button>

<style>
  .series {
    display: grid;
    gap: var(--space-2);

    & + & {
      padding-top: var(--space-2);
      border-top: 1px dashed var(--color-line);
    }
  }

  input {
    align-self: end;
    width: 2.5rem;
    height: var(--control-height);
    padding: 2px;
  }
</style>
