<script lang="ts">
  import type { CountryLayer } from "#shared/api/views/map.ts";
  import { measureLabels } from "#shared/maps/countries/measure.ts";
  import { isNumberType } from "#shared/values/scalars.ts";
  import ColorScaleEditor from "../../scales/ColorScaleEditor.svelte";
  import FieldRow from "../../settings/FieldRow.svelte";
  import SelectField from "../../settings/SelectField.svelte";
  import type { LayerSettingsProps } from "../layer.ts";
  import ColumnField from "../settings/ColumnField.svelte";
  import PaintFields from "../settings/PaintFields.svelte";

  type Measure = keyof typeof measureLabels;
  type Colouring = Measure | "count" | "plain";

  const PLAIN_FILL = "#8fc7ca";

  let { sheet, layer, onchange }: LayerSettingsProps<CountryLayer> = $props();

  const { measure } = $derived(layer);
  const isPlain = $derived(layer.fill !== undefined && !layer.scale);
  const change = (changed: Partial<CountryLayer>) => onchange({ ...layer, ...changed });
  const columnsFor = (of: Measure) =>
    sheet.columns.filter(({ type }) =>
      of === "distinct" ? type !== "geometry" : isNumberType(type),
    );

  const colourings = $derived<[Colouring, string][]>([
    ["count", "Number of rows"],
    ...(Object.entries(measureLabels) as [Measure, string][]).filter(
      ([of]) => columnsFor(of).length > 0,
    ),
    ["plain", "One colour"],
  ]);

  function colourBy(of: Colouring = "count") {
    if (of === "plain") {
      change({ measure: undefined, scale: undefined, fill: PLAIN_FILL });
    } else if (of === "count") {
      change({ measure: undefined, fill: undefined });
    } else {
      const columns = columnsFor(of);
      const { id } = columns.find(({ id }) => id === measure?.column) ?? columns[0]!;
      change({ measure: { of, column: id }, fill: undefined });
    }
  }
</script>

<ColumnField
  label="Country names or codes"
  columns={sheet.columns}
  value={layer.country}
  onchange={(country = layer.country) => change({ country })}
/>
<FieldRow>
  <SelectField
    label="Colour by"
    options={colourings}
    value={isPlain ? "plain" : (measure?.of ?? "count")}
    onchange={colourBy}
  />
  {#if measure}
    <ColumnField
      label="Of"
      columns={columnsFor(measure.of)}
      value={measure.column}
      onchange={(column = measure.column) => change({ measure: { ...measure, column } })}
    />
  {/if}
</FieldRow>
{#if !isPlain}
  <ColorScaleEditor
    scale={layer.scale ?? { type: "linear" }}
    types={["linear", "log", "quantiles", "index"]}
    onchange={(scale: CountryLayer["scale"]) => change({ scale })}
  />
{/if}
<PaintFields paint={layer} hasFill={isPlain} onchange={change} />
