<!-- @component Which values a surface or its contours show, on which triangles, in which colours. -->
<script lang="ts" generics="Layer extends MeshLayer">
  import type { ColorScaleDefinition } from "#shared/api/views/scales.ts";
  import { valueColumns, type MeshLayer } from "#shared/maps/fields/mesh-layer.ts";
  import ColorScaleEditor from "../../scales/ColorScaleEditor.svelte";
  import FieldRow from "../../settings/FieldRow.svelte";
  import NumberField from "../../settings/NumberField.svelte";
  import SelectField from "../../settings/SelectField.svelte";
  import { latest } from "../../ui/latest.svelte.ts";
  import type { LayerSettingsProps } from "../layer.ts";
  import ColumnField from "../settings/ColumnField.svelte";

  type Props = LayerSettingsProps<Layer> & { defaultScale: ColorScaleDefinition };
  let { api, address, sheet, layer, defaultScale, onchange }: Props = $props();

  /** No sheet's id starts with an underscore. */
  const DELAUNAY = "_delaunay";

  const workbook = latest(
    () => address.workbook,
    () => api.workbook(address.workbook),
  );
  const supplied = $derived(typeof layer.triangles === "object" ? layer.triangles : undefined);
  const sources = $derived([
    [DELAUNAY, "Delaunay"] as const,
    ...(workbook.value?.sheets ?? [])
      .filter(({ id }) => id !== sheet.id)
      .map(({ id, name }) => [id, `From ${name}`] as const),
  ]);

  const change = (members: Partial<MeshLayer>) => onchange({ ...layer, ...members });

  function chooseTriangles(source: string | undefined) {
    if (source === undefined) change({ triangles: undefined });
    else change({ triangles: source === DELAUNAY ? "delaunay" : { sheet: source } });
  }
</script>

<ColumnField
  label="Value"
  columns={valueColumns(sheet)}
  none={layer.value === undefined ? "Choose a column" : undefined}
  value={layer.value}
  onchange={(value: string | undefined) => change({ value })}
/>
<FieldRow>
  <SelectField
    label="Triangles"
    options={sources}
    none="Automatic"
    value={layer.triangles === "delaunay" ? DELAUNAY : supplied?.sheet}
    onchange={chooseTriangles}
  />
  <NumberField
    label="Longest edge (km)"
    value={layer.maxEdge}
    min={0.001}
    onchange={(maxEdge: number | undefined) => change({ maxEdge })}
  />
</FieldRow>
{#if supplied}
  <SelectField
    label="The first row is vertex"
    options={[
      ["0", "0"],
      ["1", "1"],
    ]}
    value={supplied.firstVertex === 1 ? "1" : "0"}
    onchange={(first) => change({ triangles: { ...supplied, firstVertex: first === "1" ? 1 : 0 } })}
  />
{/if}
<ColorScaleEditor
  scale={layer.scale ?? defaultScale}
  column={{ type: "number" }}
  types={["linear", "log", "quantiles"]}
  onchange={(scale: ColorScaleDefinition) => change({ scale })}
/>
