<!-- @component The settings of a chart that measures groups of rows. -->
<script lang="ts">
  import type { KeyOrder, Period } from "#shared/api/charts.ts";
  import type { Column } from "#shared/api/sheets.ts";
  import { isContinuous } from "#shared/charts/points/load.ts";
  import { isNumberType, isTimeType } from "#shared/values/scalars.ts";
  import FieldRow from "../../settings/FieldRow.svelte";
  import NumberField from "../../settings/NumberField.svelte";
  import SelectField from "../../settings/SelectField.svelte";
  import SettingGroup from "../../settings/SettingGroup.svelte";
  import ColumnField from "./ColumnField.svelte";
  import type { SectionProps } from "./section-props.ts";
  import SeriesSettings from "./SeriesSettings.svelte";

  let { sheet, definition, change }: SectionProps = $props();

  const PERIODS: [Period, string][] = [
    ["year", "Year"],
    ["quarter", "Quarter"],
    ["month", "Month"],
    ["week", "Week"],
    ["day", "Day"],
    ["hour", "Hour"],
    ["minute", "Minute"],
    ["second", "Second"],
  ];

  const type = $derived(sheet.columns.find(({ id }) => id === definition.x)?.type ?? "text");
  const isHistogram = $derived(definition.type === "histogram");
  const hasSeveral = $derived(
    definition.splitBy !== undefined || (definition.series?.length ?? 0) > 1,
  );
  /** They suited the column that was there before. */
  const unset = { period: undefined, bins: undefined, xAxis: undefined };
</script>

<SettingGroup title="Groups">
  <ColumnField
    label="Group by"
    {sheet}
    accepts={isHistogram ? isContinuous : undefined}
    value={definition.x}
    onchange={(column?: Column) => change({ x: column?.id, ...unset })}
  />
  {#if isTimeType(type)}
    <SelectField
      label="Period"
      options={type === "date" ? PERIODS.slice(0, 5) : PERIODS}
      none="Automatic"
      value={definition.period}
      onchange={(period?: Period) => change({ period })}
    />
  {:else if isNumberType(type) && (isHistogram || definition.xAxis?.scale !== "category")}
    <NumberField
      label="Most bins"
      whole
      min={2}
      max={200}
      placeholder="Automatic"
      value={definition.bins}
      onchange={(bins?: number) => change({ bins })}
    />
  {:else}
    <FieldRow>
      <SelectField
        label="Order"
        options={[
          ["largest", "Largest first"],
          ["smallest", "Smallest first"],
          ["key", "By name"],
          ["sheet", "As in the sheet"],
        ]}
        none="Automatic"
        value={definition.order}
        onchange={(order?: KeyOrder) => change({ order })}
      />
      <NumberField
        label="Most groups"
        whole
        min={1}
        max={200}
        placeholder="Automatic"
        value={definition.limit}
        onchange={(limit?: number) => change({ limit })}
      />
    </FieldRow>
  {/if}
</SettingGroup>

<SettingGroup title="Series">
  <SeriesSettings {sheet} {definition} {change} />
  <FieldRow>
    <ColumnField
      label="Split by"
      {sheet}
      none="Nothing"
      value={definition.splitBy}
      onchange={(column?: Column) => change({ splitBy: column?.id })}
    />
    {#if hasSeveral && definition.type !== "line"}
      <SelectField
        label="Arrangement"
        options={[
          ["stacked", "Stacked"],
          ["apart", definition.type === "area" ? "Overlaid" : "Side by side"],
        ]}
        none="Automatic"
        value={definition.stacked === undefined
          ? undefined
          : definition.stacked
            ? "stacked"
            : "apart"}
        onchange={(way?: string) => change({ stacked: way ? way === "stacked" : undefined })}
      />
    {/if}
  </FieldRow>
</SettingGroup>
