<script lang="ts">
  import type { FeatureLayer } from "#shared/api/views/map.ts";
  import FieldRow from "../../settings/FieldRow.svelte";
  import NumberField from "../../settings/NumberField.svelte";
  import ColorField from "./ColorField.svelte";

  type Paint = Pick<FeatureLayer, "fill" | "outline" | "outlineWidth">;

  interface Props {
    paint: Paint;
    /** False where a scale gives the fill. */
    hasFill: boolean;
    onchange: (change: Paint) => void;
  }

  let { paint, hasFill, onchange }: Props = $props();
</script>

<FieldRow>
  {#if hasFill}
    <ColorField
      label="Fill"
      value={paint.fill}
      usual="#2a9da3"
      onchange={(fill?: string) => onchange({ fill })}
    />
  {/if}
  <ColorField
    label="Outline"
    value={paint.outline}
    usual="#ffffff"
    onchange={(outline?: string) => onchange({ outline })}
  />
  <NumberField
    label="Outline width"
    value={paint.outlineWidth}
    placeholder="Auto"
    min={0}
    max={20}
    onchange={(outlineWidth?: number) => onchange({ outlineWidth })}
  />
</FieldRow>
