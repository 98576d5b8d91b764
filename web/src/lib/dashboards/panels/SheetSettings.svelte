<!-- @component Chooses a panel's sheet, and shows the settings that need its columns. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Sheet } from "#shared/api/sheets.ts";
  import type { Workbook } from "#shared/api/workbooks.ts";
  import type { ApiClient } from "#client/client.ts";
  import SelectField from "../../settings/SelectField.svelte";
  import { namedOptions } from "../../settings/named-options.ts";
  import Failure from "../../ui/Failure.svelte";
  import LoadingBar from "../../ui/LoadingBar.svelte";
  import { shownSheet } from "./shown-sheet.svelte.ts";

  interface Props {
    api: ApiClient;
    workbook: Workbook;
    definition: { sheet: string };
    onsheet: (sheet: string) => void;
    children: Snippet<[Sheet]>;
  }

  let { onsheet, children, ...props }: Props = $props();
  // svelte-ignore state_referenced_locally
  const sheet = shownSheet(props);
</script>

<SelectField
  label="Sheet"
  options={namedOptions(props.workbook.sheets)}
  value={props.definition.sheet}
  onchange={(id?: string) => onsheet(id!)}
/>
{#if sheet.value}
  {@render children(sheet.value)}
{:else if sheet.failure}
  <Failure text={sheet.failure} onretry={sheet.retry} />
{:else}
  <LoadingBar label="Loading the sheet" />
{/if}
