<script lang="ts">
  import type { FeatureLayer } from "#shared/api/views/map.ts";
  import type { ColorScaleDefinition, SizeScaleDefinition } from "#shared/api/views/scales.ts";
  import { collisionModes, type CollisionMode } from "#shared/maps/choices.ts";
  import { suggestColorScale } from "#shared/scales/suggest.ts";
  import { isNumberType } from "#shared/values/scalars.ts";
  import ColorScaleEditor from "../../scales/ColorScaleEditor.svelte";
  import FieldRow from "../../settings/FieldRow.svelte";
  import NumberField from "../../settings/NumberField.svelte";
  import SelectField from "../../settings/SelectField.svelte";
  import SizeScaleEditor from "../../scales/SizeScaleEditor.svelte";
  import SettingCheck from "../../settings/SettingCheck.svelte";
  import type { LayerSettingsProps } from "../layer.ts";
  import ColumnField from "../settings/ColumnField.svelte";
  import PaintFields from "../settings/PaintFields.svelte";
  import SymbolField from "../settings/SymbolField.svelte";

  /** No column's id starts with an underscore. */
  const BY_ORDER = "_order";

  const collisionLabels: Record<CollisionMode, string> = {
    none: "Draw them all",
    fade: "Fade",
    omit: "Omit",
    "fade-shift": "Shift, or else fade",
    "omit-shift": "Shift, or else omit",
  };

  let { sheet, layer, onchange }: LayerSettingsProps<FeatureLayer> = $props();

  const { sizeBy, colorBy } = $derived(layer);
  const mayHaveShapes = $derived(sheet.geometry !== null && "column" in sheet.geometry);
  const columnOf = (id?: string) => sheet.columns.find((column) => column.id === id);
  const change = (changed: Partial<FeatureLayer>) => onchange({ ...layer, ...changed });

  function colorByColumn(id: string | undefined) {
    const column = columnOf(id);
    change({ colorBy: id ? { column: column?.id, scale: suggestColorScale(column) } : undefined });
  }

  function sizeByColumn(column: string | undefined) {
    change({ sizeBy: column ? { column, scale: sizeBy?.scale ?? { type: "linear" } } : undefined });
  }

  function writeColumn(text: string | undefined) {
    // Overlapping text cannot be read, and without text a layer needs its symbol back.
    if (text) change({ text, collisions: layer.collisions ?? "omit-shift" });
    else change({ text, symbol: layer.symbol === "none" ? undefined : layer.symbol });
  }
</script>

{#if mayHaveShapes}
  <SettingCheck
    label="Draw symbols at the centroids of shapes"
    checked={layer.centroids ?? false}
    onchange={(isOn: boolean) => change({ centroids: isOn || undefined })}
  />
{/if}
<SymbolField
  value={layer.symbol ?? "circle"}
  offersNone={layer.text !== undefined}
  onchange={(symbol: FeatureLayer["symbol"]) => change({ symbol })}
/>

<ColumnField
  label="Colour by"
  none="One colour"
  columns={sheet.columns}
  others={[[BY_ORDER, "The order of the rows"]]}
  value={colorBy && (colorBy.column ?? BY_ORDER)}
  onchange={colorByColumn}
/>
{#if colorBy}
  <ColorScaleEditor
    scale={colorBy.scale}
    column={columnOf(colorBy.column)}
    onchange={(scale: ColorScaleDefinition) => change({ colorBy: { ...colorBy, scale } })}
  />
{/if}
<PaintFields paint={layer} hasFill={!colorBy} onchange={change} />

<FieldRow>
  <ColumnField
    label="Size by"
    none="One size"
    columns={sheet.columns.filter(({ type }) => isNumberType(type))}
    value={sizeBy?.column}
    onchange={sizeByColumn}
  />
  {#if !sizeBy}
    <NumberField
      label="Size"
      value={layer.size}
      placeholder="Auto"
      min={1}
      max={200}
      onchange={(size?: number) => change({ size })}
    />
    {#if mayHaveShapes && !layer.centroids}
      <NumberField
        label="Line width"
        value={layer.lineWidth}
        placeholder={2}
        min={0.25}
        max={50}
        onchange={(lineWidth?: number) => change({ lineWidth })}
      />
    {/if}
  {/if}
</FieldRow>
{#if sizeBy}
  <SizeScaleEditor
    scale={sizeBy.scale}
    onchange={(scale: SizeScaleDefinition) => change({ sizeBy: { ...sizeBy, scale } })}
  />
{/if}

<FieldRow>
  <ColumnField
    label="Text"
    none="None"
    columns={sheet.columns}
    value={layer.text}
    onchange={writeColumn}
  />
  <SelectField
    label="Overlapping symbols"
    options={collisionModes.map((mode) => [mode, collisionLabels[mode]] as const)}
    value={layer.collisions ?? "none"}
    onchange={(collisions?: CollisionMode) => change({ collisions })}
  />
</FieldRow>
