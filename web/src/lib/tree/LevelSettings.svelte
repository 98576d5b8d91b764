<!-- @component How one level of a tree shows, orders and filters its rows. -->
<script lang="ts">
  import type { Link } from "#shared/api/links.ts";
  import type { Sheet } from "#shared/api/sheets.ts";
  import type { TreeLevel } from "#shared/api/views/tree.ts";
  import type { ApiClient } from "#client/client.ts";
  import { namedOptions, orderOptions } from "../settings/named-options.ts";
  import SelectField from "../settings/SelectField.svelte";
  import FilterField from "../filters/FilterField.svelte";
  import type { ChangeKind } from "../views/view-props.ts";

  interface Props {
    api: ApiClient;
    workbook: string;
    sheet: Sheet;
    links: Link[];
    level: TreeLevel;
    onchange: (change: Partial<TreeLevel>, kind: ChangeKind) => void;
  }

  let { api, workbook, sheet, links, level, onchange }: Props = $props();

  const columns = $derived(sheet.columns.filter(({ type }) => type !== "geometry"));
  const texts = $derived(columns.filter(({ type }) => type === "text"));
  const ownLinks = $derived(
    links.filter(({ from, to }) => from.sheet === sheet.id && to.sheet === sheet.id),
  );
  const nestable = $derived(
    columns.filter(
      ({ id }) => id === level.nestBy || ownLinks.some(({ from }) => from.column === id),
    ),
  );

  const setter = (member: keyof TreeLevel) => (value: string | undefined) =>
    onchange({ [member]: value }, "step");
</script>

<SelectField
  label="Label"
  value={level.label}
  none="Automatic"
  options={namedOptions(columns)}
  onchange={setter("label")}
/>
<SelectField
  label="Second line"
  value={level.secondLine}
  none="None"
  options={namedOptions(columns)}
  onchange={setter("secondLine")}
/>
<SelectField
  label="Picture"
  value={level.picture}
  none="None"
  options={namedOptions(texts)}
  onchange={setter("picture")}
/>
{#if nestable.length > 0}
  <SelectField
    label="Nest by"
    value={level.nestBy}
    none="Nothing"
    options={namedOptions(nestable)}
    onchange={setter("nestBy")}
  />
{/if}
<SelectField
  label="Order"
  value={level.sort}
  none="As in the sheet"
  options={orderOptions(columns, level.sort)}
  onchange={setter("sort")}
/>
<FilterField
  {api}
  {workbook}
  {sheet}
  filter={level.filter}
  onchange={(filter: string | undefined, kind: ChangeKind) => onchange({ filter }, kind)}
/>
