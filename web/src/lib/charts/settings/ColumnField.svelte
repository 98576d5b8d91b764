<!-- @component Chooses one of a sheet's columns. -->
<script lang="ts">
  import type { Column, Sheet } from "#shared/api/sheets.ts";
  import SelectField from "../../settings/SelectField.svelte";

  interface Props {
    label: string;
    sheet: Sheet;
    accepts?: (column: Column) => boolean;
    /** Names the choice of no column, where that is one. */
    none?: string;
    value: string | undefined;
    onchange: (column: Column | undefined) => void;
  }

  let { label, sheet, accepts = () => true, none, value, onchange }: Props = $props();

  const columns = $derived(
    sheet.columns.filter(
      (column) => column.id === value || (column.type !== "geometry" && accepts(column)),
    ),
  );
</script>

<SelectField
  {label}
  options={columns.map(({ id, name }) => [id, name])}
  none={none ?? (value === undefined ? "Choose a column" : undefined)}
  {value}
  onchange={(id) => onchange(columns.find((column) => column.id === id))}
/>
