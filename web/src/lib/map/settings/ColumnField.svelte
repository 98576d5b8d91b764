<!-- @component Chooses a column. One that has gone stays in the list, so that it can be replaced. -->
<script lang="ts">
  import type { Column } from "#shared/api/sheets.ts";
  import SelectField from "../../settings/SelectField.svelte";

  interface Props {
    label: string;
    columns: readonly Column[];
    none?: string;
    /** Further choices, after the columns. */
    others?: (readonly [string, string])[];
    value: string | undefined;
    onchange: (value: string | undefined) => void;
  }

  let { columns, others = [], ...field }: Props = $props();

  const options = $derived.by(() => {
    const { value } = field;
    const plain = columns.filter(({ type }) => type !== "geometry");
    const known = [...plain.map(({ id, name }) => [id, name] as const), ...others];
    const hasGone = value !== undefined && !known.some(([id]) => id === value);
    return hasGone ? [[value, `${value} (missing)`] as const, ...known] : known;
  });
</script>

<SelectField {...field} {options} />
