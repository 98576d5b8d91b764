<!-- @component Edits a size scale. -->
<script lang="ts">
  import type { SizeScaleDefinition } from "#shared/api/views/scales.ts";
  import { DEFAULT_SIZES, MOST_PIXELS } from "#shared/scales/size.ts";
  import FieldRow from "../settings/FieldRow.svelte";
  import NumberField from "../settings/NumberField.svelte";
  import SelectField from "../settings/SelectField.svelte";

  interface Props {
    scale: SizeScaleDefinition | undefined;
    onchange: (scale: SizeScaleDefinition) => void;
  }

  let { scale = { type: "raw" }, onchange }: Props = $props();
</script>

<div class="editor">
  <SelectField
    label="Size scale"
    options={[
      ["linear", "Linear"],
      ["log", "Logarithmic"],
      ["raw", "None: the value is the size"],
    ]}
    value={scale.type}
    onchange={(type?: SizeScaleDefinition["type"]) => onchange({ ...scale, type: type! })}
  />
  {#if scale.type !== "raw"}
    <FieldRow>
      {#each [["smallest", "Smallest (px)"], ["largest", "Largest (px)"]] as const as [end, label] (end)}
        <NumberField
          {label}
          min={0}
          max={MOST_PIXELS}
          placeholder={DEFAULT_SIZES[end]}
          value={scale[end]}
          onchange={(size?: number) => onchange({ ...scale, [end]: size })}
        />
      {/each}
    </FieldRow>
  {/if}
</div>

<style>
  .editor {
    display: grid;
    gap: var(--space-2);
  }
</style>
