<!-- @component The settings of a scatter or a bubble chart. -->
<script lang="ts">
  import type { Column } from "#shared/api/sheets.ts";
  import type { ColorScaleDefinition, SizeScaleDefinition } from "#shared/api/views/scales.ts";
  import { legendsWanted } from "#shared/charts/points/load.ts";
  import { suggestColorScale } from "#shared/scales/suggest.ts";
  import { isNumberType } from "#shared/values/scalars.ts";
  import ColorScaleEditor from "../../scales/ColorScaleEditor.svelte";
  import SelectField from "../../settings/SelectField.svelte";
  import SettingGroup from "../../settings/SettingGroup.svelte";
  import SizeScaleEditor from "../../scales/SizeScaleEditor.svelte";
  import ColumnField from "./ColumnField.svelte";
  import type { SectionProps } from "./section-props.ts";
  import SeriesSettings from "./SeriesSettings.svelte";

  let { sheet, definition, change }: SectionProps = $props();

  /** No column's id starts with an underscore. */
  const BY_INDEX = "_index";
  const LEGENDS = [
    ["series", "By series"],
    ["items", "By item"],
    ["scale", "Size and colour scales"],
  ] as const;

  const color = $derived(sheet.columns.find(({ id }) => id === definition.color));
  const isByIndex = $derived(definition.colorScale?.type === "index");
  const legends = $derived(legendsWanted(definition));

  function colorBy(id: string | undefined) {
    const column = sheet.columns.find((candidate) => candidate.id === id);
    change({ color: column?.id, colorScale: id ? suggestColorScale(column) : undefined });
  }
</script>

<SettingGroup title="Points">
  <ColumnField
    label="X"
    {sheet}
    value={definition.x}
    onchange={(column?: Column) => change({ x: column?.id, xAxis: undefined })}
  />
  <SeriesSettings {sheet} {definition} {change} />
  <ColumnField
    label="Label"
    {sheet}
    none="None"
    value={definition.label}
    onchange={(column?: Column) => change({ label: column?.id })}
  />
</SettingGroup>

{#if definition.type === "bubble"}
  <SettingGroup title="Size">
    <ColumnField
      label="Radius"
      {sheet}
      accepts={({ type }: Column) => isNumberType(type)}
      value={definition.radius}
      onchange={(column?: Column) => change({ radius: column?.id })}
    />
    <SizeScaleEditor
      scale={definition.sizeScale}
      onchange={(sizeScale: SizeScaleDefinition) => change({ sizeScale })}
    />
  </SettingGroup>
{/if}

<SettingGroup title="Colour">
  <SelectField
    label="Colour by"
    none="Series"
    options={[
      [BY_INDEX, "Order of the rows"],
      ...sheet.columns
        .filter(({ type }) => type !== "geometry")
        .map(({ id, name }) => [id, name] as const),
    ]}
    value={isByIndex ? BY_INDEX : definition.color}
    onchange={colorBy}
  />
  {#if color ?? isByIndex}
    <ColorScaleEditor
      scale={definition.colorScale ?? suggestColorScale(color)}
      column={isByIndex ? undefined : color}
      onchange={(colorScale: ColorScaleDefinition) => change({ colorScale })}
    />
  {/if}
</SettingGroup>

<SettingGroup title="Legends">
  {#each LEGENDS as [kind, name] (kind)}
    <label>
      <input
        type="checkbox"
        checked={legends.includes(kind)}
        onchange={({ currentTarget: { checked } }) =>
          change({ legends: checked ? [...legends, kind] : legends.filter((one) => one !== kind) })}
      />
      {name}
    </label>
  {/each}
</SettingGroup>

<style>
  label {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    min-height: 1.5rem;
  }
</style>
