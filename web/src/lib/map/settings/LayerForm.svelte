<!-- @component The settings of one layer: those that all kinds share, around the kind's own. -->
<script lang="ts">
  import type { LayerKindName, MapLayer } from "#shared/api/views/map.ts";
  import { explain } from "#client/problems.ts";
  import { partsOf, versionKey } from "../../detail/workbook-parts.ts";
  import FilterField from "../../filters/FilterField.svelte";
  import Field from "../../settings/Field.svelte";
  import FieldRow from "../../settings/FieldRow.svelte";
  import SelectField from "../../settings/SelectField.svelte";
  import Failure from "../../ui/Failure.svelte";
  import { latest } from "../../ui/latest.svelte.ts";
  import LoadingBar from "../../ui/LoadingBar.svelte";
  import type { ChangeKind, SettingsProps } from "../../views/view-props.ts";
  import SettingCheck from "../../settings/SettingCheck.svelte";
  import SettingGroup from "../../settings/SettingGroup.svelte";
  import { kindOf, layerKinds, loadKind } from "../layer-kinds.ts";
  import TemplateField from "./TemplateField.svelte";

  const COUNTRY_VALUES = [
    { id: "_country", name: "The country's name" },
    { id: "_count", name: "Its number of rows" },
    { id: "_value", name: "The value of its colour" },
  ];

  let { api, workbook, definition: layer, onchange }: SettingsProps<MapLayer> = $props();
  let refusal = $state<string>();
  let choice = 0;

  const kind = $derived(kindOf(layer));
  const address = $derived({ workbook: workbook.id, sheet: layer.sheet });
  const loaded = latest(
    () => [versionKey(workbook), layer.sheet, kind],
    async () => {
      const name = kind;
      const [sheet, { default: Form }] = await Promise.all([
        partsOf(api, workbook).sheet(layer.sheet),
        loadKind(name).then((one) => one.settings()),
      ]);
      return { sheet, name, Form };
    },
  );
  const parts = $derived(
    loaded.value?.name === kind && loaded.value.sheet.id === layer.sheet ? loaded.value : undefined,
  );
  const templateColumns = $derived([
    ...(kind === "countries" ? COUNTRY_VALUES : []),
    ...(parts?.sheet.columns.filter(({ type }) => type !== "geometry") ?? []),
  ]);
  const kindOptions = Object.entries(layerKinds).map(
    ([name, { label }]) => [name as LayerKindName, label] as const,
  );
  let shownKind = $derived(kind);

  const change = (changed: Partial<MapLayer>, how: ChangeKind = "adjust") =>
    onchange({ ...layer, ...changed } as MapLayer, how);

  async function becomeKind(name: LayerKindName = kind) {
    if (!parts) return;
    const { sheet } = parts;
    const mine = ++choice;
    shownKind = name;
    const made = await loadKind(name)
      .then((next) => next.suggest(sheet, { api, address }))
      .catch(explain);
    if (mine !== choice) return;
    refusal = typeof made === "string" ? made : undefined;
    if (typeof made === "string") {
      shownKind = kind;
    } else {
      onchange({ ...made, name: layer.name, filter: layer.filter, hidden: layer.hidden }, "step");
    }
  }
</script>

<div class="form">
  <FieldRow>
    <Field label="Name">
      {#snippet children(id)}
        <input
          {id}
          maxlength="200"
          value={layer.name ?? ""}
          placeholder={parts?.sheet.name}
          onchange={({ currentTarget }) =>
            change({ name: currentTarget.value.trim() || undefined })}
        />
      {/snippet}
    </Field>
    <SelectField label="Show as" options={kindOptions} value={shownKind} onchange={becomeKind} />
  </FieldRow>
  {#if refusal}<p role="alert">{refusal}</p>{/if}

  {#if parts}
    {const { sheet, Form } = $derived(parts)}
    <Form {api} {address} {sheet} {layer} onchange={(next: MapLayer) => onchange(next, "adjust")} />

    {#if layer.kind !== "surface" && layer.kind !== "contours"}
      <TemplateField
        label="Tooltip"
        columns={templateColumns}
        value={layer.tooltip}
        onchange={(tooltip?: string) => change({ tooltip })}
      />
    {/if}
    <SettingGroup minor title="Rows">
      <FilterField
        {api}
        workbook={workbook.id}
        {sheet}
        filter={layer.filter}
        onchange={(filter: string | undefined, how: ChangeKind) => change({ filter }, how)}
      />
    </SettingGroup>

    <Field label="Opacity">
      {#snippet children(id)}
        <input
          {id}
          type="range"
          min="0"
          max="100"
          step="5"
          value={Math.round((layer.opacity ?? 1) * 100)}
          onchange={({ currentTarget }) => change({ opacity: currentTarget.valueAsNumber / 100 })}
        />
      {/snippet}
    </Field>
    <div>
      <SettingCheck
        label="Show in the legend"
        checked={layer.legend !== false}
        onchange={(isOn: boolean) => change({ legend: isOn && undefined })}
      />
      {#if layer.kind === undefined || layer.kind === "features" || layer.kind === "countries"}
        {const { follow } = $derived(layer)}
        <SettingCheck
          label="Fly to the selection, and fill it"
          checked={follow !== undefined}
          onchange={(isOn: boolean) => change({ follow: isOn ? {} : undefined })}
        />
        {#if follow}
          <TemplateField
            label="Callout"
            columns={templateColumns}
            value={follow.callout}
            onchange={(callout?: string) => change({ follow: { ...follow, callout } })}
          />
        {/if}
      {/if}
    </div>
  {:else if loaded.failure}
    <Failure text={loaded.failure} onretry={loaded.retry} />
  {:else}
    <LoadingBar label="Loading the layer's settings" />
  {/if}
</div>

<style>
  .form {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.625rem;
    padding: var(--space-2) 0 var(--space-3);
  }

  [role="alert"] {
    color: var(--color-danger);
  }

  [type="range"] {
    min-height: 1.5rem;
    margin: 0;
    padding: 0;
  }
</style>
