<!-- @component The columns that place a table's rows on the map. -->
<script lang="ts">
  import type { TableChoices } from "#shared/api/import-choices.ts";
  import DecisionSelect from "./DecisionSelect.svelte";

  type Geometry = TableChoices["geometry"];

  interface Props {
    headers: string[];
    decided: Geometry;
    value: Geometry;
  }

  const kinds = { pair: "Two columns", column: "One column", none: "None" };
  const fieldNames: Record<string, string> = {
    latitude: "Latitude or northing",
    longitude: "Longitude or easting",
    column: "Column of shapes or positions",
  };

  let { headers, decided, value = $bindable() }: Props = $props();

  function kindOf(geometry: Geometry): keyof typeof kinds | undefined {
    if (geometry === undefined) return undefined;
    if (geometry === null) return "none";
    return "column" in geometry ? "column" : "pair";
  }

  function choose(kind: keyof typeof kinds | undefined) {
    const blanks = { pair: { latitude: "", longitude: "" }, column: { column: "" }, none: null };
    if (kind === undefined) value = undefined;
    else value = kind === kindOf(decided) ? decided : blanks[kind];
  }

  function setHeader(field: string, header: string) {
    if (value) value = { ...value, [field]: header };
  }
</script>

<DecisionSelect
  label="Coordinates"
  options={kinds}
  decided={kindOf(decided)}
  bind:value={() => kindOf(value), choose}
/>
{#each Object.entries(value ?? {}) as [field, chosen] (field)}
  <label class="field">
    {fieldNames[field]}
    <select required bind:value={() => chosen, (header: string) => setHeader(field, header)}>
      <option value="">Choose a column</option>
      {#each headers as header (header)}<option value={header}>{header}</option>{/each}
    </select>
  </label>
{/each}
