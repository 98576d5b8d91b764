<!-- @component The scales, titles and range of a chart's axes. -->
<script lang="ts">
  import { chartTypeOf } from "#shared/charts/types/index.ts";
  import { isNumberType, isTimeType } from "#shared/values/scalars.ts";
  import FieldRow from "../../settings/FieldRow.svelte";
  import NumberField from "../../settings/NumberField.svelte";
  import SelectField from "../../settings/SelectField.svelte";
  import SettingGroup from "../../settings/SettingGroup.svelte";
  import type { SectionProps } from "./section-props.ts";
  import TextField from "./TextField.svelte";

  let { sheet, definition, change }: SectionProps = $props();

  const LINEAR = ["linear", "Linear"] as const;
  const LOG = ["log", "Logarithmic"] as const;
  const TIME = ["time", "Time"] as const;
  const CATEGORY = ["category", "Category"] as const;

  const { xAxis, yAxis } = $derived(definition);
  const isPoints = $derived(chartTypeOf(definition).shows === "points");
  const typeOf = (id?: string) => sheet.columns.find((column) => column.id === id)?.type ?? "text";
  const xScales = $derived.by(() => {
    const type = typeOf(definition.x);
    const asCategories = isPoints || definition.type === "histogram" ? [] : [CATEGORY];
    if (isNumberType(type)) return [LINEAR, LOG, ...asCategories];
    return isTimeType(type) ? [TIME, ...asCategories] : [];
  });
  const hasNumbers = $derived(!isPoints || isNumberType(typeOf(definition.series?.[0]?.column)));

  function changeY(members: typeof yAxis) {
    const next = { ...yAxis, ...members };
    // A range of no length cannot be drawn, so the end that was set first gives way.
    if (next.min === next.max) next[members?.min === undefined ? "min" : "max"] = undefined;
    change({ yAxis: next });
  }
</script>

<SettingGroup title={isPoints ? "X axis" : "Axis of groups"}>
  <FieldRow>
    <TextField
      label="Axis title"
      value={xAxis?.title}
      onchange={(title?: string) => change({ xAxis: { ...xAxis, title } })}
    />
    {#if xScales.length > 1}
      <SelectField
        label="Scale"
        options={xScales}
        none="Automatic"
        value={xAxis?.scale}
        onchange={(scale?: NonNullable<typeof xAxis>["scale"]) =>
          change({ xAxis: { ...xAxis, scale } })}
      />
    {/if}
  </FieldRow>
</SettingGroup>

<SettingGroup title={isPoints ? "Y axis" : "Axis of values"}>
  <FieldRow>
    <TextField
      label="Axis title"
      value={yAxis?.title}
      onchange={(title?: string) => changeY({ title })}
    />
    {#if hasNumbers}
      <SelectField
        label="Scale"
        options={[LINEAR, LOG]}
        value={yAxis?.scale ?? "linear"}
        onchange={(scale?: "linear" | "log") => changeY({ scale })}
      />
    {/if}
  </FieldRow>
  {#if hasNumbers}
    <FieldRow>
      <NumberField
        label="From"
        placeholder="Automatic"
        max={yAxis?.max}
        value={yAxis?.min}
        onchange={(min?: number) => changeY({ min })}
      />
      <NumberField
        label="To"
        placeholder="Automatic"
        min={yAxis?.min}
        value={yAxis?.max}
        onchange={(max?: number) => changeY({ max })}
      />
    </FieldRow>
  {/if}
</SettingGroup>
