<script lang="ts">
  import type { GridDefinition } from "#shared/api/views/grid.ts";
  import { DEFAULT_GRID_PAGE_SIZE } from "#shared/grid-limits.ts";
  import { partsOf, versionKey } from "../detail/workbook-parts.ts";
  import FilterField from "../filters/FilterField.svelte";
  import Failure from "../ui/Failure.svelte";
  import { latest } from "../ui/latest.svelte.ts";
  import LoadingBar from "../ui/LoadingBar.svelte";
  import type { ChangeKind, SettingsProps } from "../views/view-props.ts";
  import { changeDetail } from "./change-detail.ts";
  import SettingCheck from "../settings/SettingCheck.svelte";
  import SettingGroup from "../settings/SettingGroup.svelte";
  import { namedOptions } from "../settings/named-options.ts";
  import SelectField from "../settings/SelectField.svelte";

  interface Props extends SettingsProps<GridDefinition> {
    /** On a sheet's own page, where there is no other sheet to choose. */
    keepsSheet?: boolean;
    /** The rows that are pinned now, which a view can take over. */
    pinnedIds?: () => number[];
  }

  const PAGE_SIZES = [5, 10, 15, 20, 25, 50, 100, 500, 1_000];
  const EXPANDING = [
    ["true", "Always"],
    ["false", "Never"],
  ] as const;

  let { api, workbook, definition, onchange, keepsSheet = false, pinnedIds }: Props = $props();

  const fetched = latest(
    () => [versionKey(workbook), definition.sheet],
    () => partsOf(api, workbook).sheet(definition.sheet),
  );
  const sheet = $derived(fetched.value?.id === definition.sheet ? fetched.value : undefined);
  const columns = $derived(sheet?.columns ?? []);
  const { pageSize = DEFAULT_GRID_PAGE_SIZE, detail = {} } = $derived(definition);
  const sizes = $derived(
    [...new Set([...PAGE_SIZES, pageSize])]
      .sort((a, b) => a - b)
      .map((size) => [String(size), size.toLocaleString()] as const),
  );

  const set = (change: Partial<GridDefinition>) => onchange({ ...definition, ...change }, "step");
  const setDetail = (change: GridDefinition["detail"]) =>
    onchange(changeDetail(definition, change), "step");

  /** Only what names no column and no row carries over. */
  function setSheet(id = definition.sheet) {
    const { paging, pageSize, pinSide, pinColumn } = definition;
    onchange({ sheet: id, paging, pageSize, pinSide, pinColumn }, "step");
  }
</script>

{#if fetched.isLoading}<LoadingBar label="Loading the sheet" />{/if}
{#if fetched.failure}<Failure text={fetched.failure} onretry={fetched.retry} />{/if}

<SettingGroup title="Rows">
  {#if !keepsSheet}
    <SelectField
      label="Sheet"
      value={definition.sheet}
      options={namedOptions(workbook.sheets)}
      onchange={setSheet}
    />
    {#if sheet}
      <FilterField
        {api}
        workbook={workbook.id}
        {sheet}
        filter={definition.filter}
        onchange={(filter: string | undefined, kind: ChangeKind) =>
          onchange({ ...definition, filter }, kind)}
      />
    {/if}
  {/if}
  <SelectField
    label="Show"
    value={definition.paging === "scroll" ? "scroll" : undefined}
    none="In pages"
    options={[["scroll", "In one long scroll"]]}
    onchange={(mode) => set({ paging: mode ? "scroll" : undefined })}
  />
  {#if definition.paging !== "scroll"}
    <SelectField
      label="Rows on a page"
      value={String(pageSize)}
      options={sizes}
      onchange={(size) => set({ pageSize: Number(size) })}
    />
  {/if}
</SettingGroup>

<SettingGroup title="Pinned rows">
  <SelectField
    label="Stay at"
    value={definition.pinSide === "bottom" ? "bottom" : undefined}
    none="The top"
    options={[["bottom", "The bottom"]]}
    onchange={(side) => set({ pinSide: side ? "bottom" : undefined })}
  />
  <SettingCheck
    label="Show a pin button in every row"
    checked={definition.pinColumn ?? false}
    onchange={(isOn: boolean) => set({ pinColumn: isOn || undefined })}
  />
  <SettingCheck
    label="Keep the pins in the view, for everyone"
    checked={definition.pins !== undefined}
    onchange={(isOn: boolean) => set({ pins: isOn ? (pinnedIds?.() ?? []) : undefined })}
  />
</SettingGroup>

<SettingGroup title="A row’s details">
  <SettingCheck
    label="Show the active row in a panel"
    checked={detail.open ?? false}
    onchange={(isOn: boolean) => setDetail({ open: isOn || undefined })}
  />
  <SelectField
    label="Expand in place"
    value={detail.inline?.toString()}
    none="If other sheets link here"
    options={EXPANDING}
    onchange={(choice) =>
      setDetail({ inline: choice === undefined ? undefined : choice === "true" })}
  />
  <SelectField
    label="Title"
    value={detail.title}
    none="Automatic"
    options={namedOptions(columns)}
    onchange={(title?: string) => setDetail({ title })}
  />
  <SelectField
    label="Title links to"
    value={detail.link}
    none="Nothing"
    options={namedOptions(columns.filter(({ type }) => type === "text"))}
    onchange={(link?: string) => setDetail({ link })}
  />
</SettingGroup>
