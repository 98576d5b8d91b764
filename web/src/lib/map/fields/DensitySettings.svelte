<!-- @component The point size, heat range and colours of a density layer. -->
<script lang="ts">
  import type { LayerOf } from "#shared/api/views/map.ts";
  import { DEFAULT_POINT_SIZE } from "#shared/maps/fields/heat.ts";
  import { paletteNames, palettes, type PaletteName } from "#shared/scales/palettes.ts";
  import FieldRow from "../../settings/FieldRow.svelte";
  import NumberField from "../../settings/NumberField.svelte";
  import SelectField from "../../settings/SelectField.svelte";
  import type { LayerSettingsProps } from "../layer.ts";

  let { layer, onchange }: LayerSettingsProps<LayerOf<"density">> = $props();

  const ramps = paletteNames
    .filter((name) => palettes[name].kind !== "distinct")
    .map((name) => [name, palettes[name].label] as const);
</script>

<FieldRow>
  <NumberField
    label="Point size"
    value={layer.pointSize}
    placeholder={DEFAULT_POINT_SIZE}
    min={1}
    max={12}
    whole
    onchange={(pointSize: number | undefined) => onchange({ ...layer, pointSize })}
  />
  <SelectField
    label="Palette"
    options={ramps}
    none={Array.isArray(layer.palette) ? "Custom" : undefined}
    value={Array.isArray(layer.palette) ? undefined : (layer.palette ?? "heat")}
    onchange={(palette: PaletteName | undefined) => onchange({ ...layer, palette })}
  />
</FieldRow>
<FieldRow>
  <NumberField
    label="Coldest at"
    value={layer.heatMin}
    placeholder="1 point"
    min={1}
    max={layer.heatMax}
    onchange={(heatMin: number | undefined) => onchange({ ...layer, heatMin })}
  />
  <NumberField
    label="Hottest at"
    value={layer.heatMax}
    placeholder="Most in view"
    min={layer.heatMin ?? 1}
    onchange={(heatMax: number | undefined) => onchange({ ...layer, heatMax })}
  />
</FieldRow>
