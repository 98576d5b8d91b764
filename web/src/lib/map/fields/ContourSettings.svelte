<!-- @component The settings of a contour layer. -->
<script lang="ts">
  import type { LayerOf } from "#shared/api/views/map.ts";
  import { CONTOUR_SCALE, DEFAULT_LINE_WIDTH } from "#shared/maps/fields/mesh-layer.ts";
  import { DEFAULT_LEVEL_COUNT, MOST_LEVELS, parseLevels } from "#shared/surfaces/levels.ts";
  import Field from "../../settings/Field.svelte";
  import FieldRow from "../../settings/FieldRow.svelte";
  import NumberField from "../../settings/NumberField.svelte";
  import SettingCheck from "../../settings/SettingCheck.svelte";
  import type { LayerSettingsProps } from "../layer.ts";
  import MeshFields from "./MeshFields.svelte";

  let { layer, onchange, ...place }: LayerSettingsProps<LayerOf<"contours">> = $props();
  let isMalformed = $state(false);

  function readLevels(text: string) {
    const levels = parseLevels(text);
    isMalformed = !levels && text.trim() !== "";
    if (!isMalformed) onchange({ ...layer, levels });
  }
</script>

<MeshFields {...place} {layer} {onchange} defaultScale={CONTOUR_SCALE} />
<FieldRow>
  <Field label="Levels">
    {#snippet children(id)}
      <input
        {id}
        value={layer.levels?.join(", ") ?? ""}
        placeholder="Automatic"
        aria-invalid={isMalformed}
        onchange={({ currentTarget }) => readLevels(currentTarget.value)}
      />
      {#if isMalformed}
        <span role="alert">Give up to {MOST_LEVELS} numbers with commas, such as 0, 2.5, 5.</span>
      {/if}
    {/snippet}
  </Field>
  {#if !layer.levels}
    <NumberField
      label="About how many"
      value={layer.levelCount}
      placeholder={DEFAULT_LEVEL_COUNT}
      min={1}
      max={MOST_LEVELS}
      whole
      onchange={(levelCount: number | undefined) => onchange({ ...layer, levelCount })}
    />
  {/if}
</FieldRow>
<NumberField
  label="Line width"
  value={layer.lineWidth}
  placeholder={DEFAULT_LINE_WIDTH}
  min={0.25}
  max={8}
  onchange={(lineWidth: number | undefined) => onchange({ ...layer, lineWidth })}
/>
<SettingCheck
  label="Label the lines"
  checked={layer.labels ?? true}
  onchange={(isShown) => onchange({ ...layer, labels: isShown ? undefined : false })}
/>

<style>
  span {
    color: var(--color-danger);
    font-size: var(--text-small);
  }
</style>
