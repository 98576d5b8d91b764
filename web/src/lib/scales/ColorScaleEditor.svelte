<!-- @component Edits a colour scale. -->
<script lang="ts">
  import ArrowLeftRight from "@lucide/svelte/icons/arrow-left-right";
  import type { Column } from "#shared/api/sheets.ts";
  import type { ColorScaleDefinition } from "#shared/api/views/scales.ts";
  import { classCount, defaultPalette } from "#shared/scales/color.ts";
  import { gradientOf } from "#shared/scales/labels.ts";
  import { paletteColors, paletteNames, palettes } from "#shared/scales/palettes.ts";
  import { toHex } from "#shared/scales/rgba.ts";
  import { colorScaleTypes, type ColorScaleType } from "#shared/scales/suggest.ts";
  import { isTimeType } from "#shared/values/scalars.ts";
  import Button from "../ui/Button.svelte";
  import CustomPalette from "./CustomPalette.svelte";
  import FieldRow from "../settings/FieldRow.svelte";
  import NumberField from "../settings/NumberField.svelte";
  import SelectField from "../settings/SelectField.svelte";

  interface Props {
    scale: ColorScaleDefinition;
    /** What is coloured by. It decides which kinds of scale are offered, unless `types` does. */
    column?: Pick<Column, "type">;
    types?: readonly ColorScaleType[];
    colorScheme?: "light" | "dark";
    onchange: (scale: ColorScaleDefinition) => void;
  }

  let { scale, column, types, colorScheme = "light", onchange }: Props = $props();

  const TYPE_NAMES: Record<ColorScaleType, string> = {
    index: "By index",
    linear: "Linear",
    log: "Logarithmic",
    quantiles: "Quantiles",
    categories: "Categories",
  };

  const offered = $derived([...new Set([...(types ?? colorScaleTypes(column)), scale.type])]);
  const palette = $derived(scale.palette ?? defaultPalette(scale));
  const colors = $derived(paletteColors(palette, colorScheme));
  const byValue = $derived(scale.type === "linear" || scale.type === "log" ? scale : undefined);
  const mode = $derived(
    scale.type === "index" ? (scale.mode ?? "select") : byValue && (byValue.mode ?? "interpolate"),
  );
  const inClasses = $derived(
    scale.type === "quantiles" ? scale : mode === "select" ? byValue : undefined,
  );

  const change = (members: object) => onchange({ ...scale, ...members });

  function changeType(type: ColorScaleType) {
    if (byValue && (type === "linear" || type === "log")) {
      onchange({ ...byValue, type });
      return;
    }
    // A palette of ordered colours does not suit categories, nor the other way round.
    const isAlike = defaultPalette({ type }) === defaultPalette(scale);
    onchange(isAlike ? { type, palette: scale.palette, reverse: scale.reverse } : { type });
  }
</script>

<div class="editor">
  <FieldRow>
    {#if offered.length > 1}
      <SelectField
        label="Colour scale"
        options={offered.map((type) => [type, TYPE_NAMES[type]])}
        value={scale.type}
        onchange={(type?: ColorScaleType) => changeType(type!)}
      />
    {/if}
    {#if mode}
      <SelectField
        label="Colours"
        options={[
          ["interpolate", "Blended"],
          ["select", byValue ? "In steps" : "In turn"],
        ]}
        value={mode}
        onchange={(mode?: string) => change({ mode })}
      />
    {/if}
  </FieldRow>
  <FieldRow>
    <SelectField
      label="Palette"
      options={[
        ...paletteNames.map((name) => [name, palettes[name].label] as const),
        ["custom", "Custom"],
      ]}
      value={typeof palette === "string" ? palette : "custom"}
      onchange={(name?: string) =>
        change({ palette: name === "custom" ? colors.map(toHex) : name })}
    />
    <Button
      icon={ArrowLeftRight}
      label="Reverse the palette"
      aria-pressed={scale.reverse === true}
      onclick={() => change({ reverse: scale.reverse ? undefined : true })}
    />
  </FieldRow>
  <div
    class="preview"
    style:background={gradientOf(
      scale.reverse ? colors.toReversed() : colors,
      mode !== "interpolate",
    )}
  ></div>
  {#if typeof palette !== "string"}
    <CustomPalette colors={palette} onchange={(palette: string[]) => change({ palette })} />
  {/if}
  {#if inClasses}
    <NumberField
      label="Classes"
      whole
      min={2}
      max={12}
      placeholder={classCount({ ...inClasses, classes: undefined })}
      value={inClasses.classes}
      onchange={(classes?: number) => change({ classes })}
    />
  {/if}
  {#if byValue && !(column && isTimeType(column.type))}
    <FieldRow>
      <NumberField
        label="Colour from"
        max={byValue.max}
        value={byValue.min}
        onchange={(min?: number) => change({ min })}
      />
      <NumberField
        label="Colour up to"
        min={byValue.min}
        value={byValue.max}
        onchange={(max?: number) => change({ max })}
      />
    </FieldRow>
  {/if}
</div>

<style>
  .editor {
    display: grid;
    gap: var(--space-2);
  }

  .preview {
    height: 0.5rem;
    border-radius: 2px;
    forced-color-adjust: none;
  }
</style>
