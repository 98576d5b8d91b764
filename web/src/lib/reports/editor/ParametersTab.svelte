<!-- @component The values that a reader chooses, such as the month. -->
<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import type { ReportParameter } from "#shared/api/reports/data.ts";
  import SelectField from "../../settings/SelectField.svelte";
  import SettingGroup from "../../settings/SettingGroup.svelte";
  import Button from "../../ui/Button.svelte";
  import ParameterField from "../ParameterField.svelte";
  import { labelOf } from "../parameter-values.ts";
  import { useEditor } from "./editor.svelte.ts";
  import Controls from "./forms/Controls.svelte";
  import { text, words } from "./forms/controls.ts";
  import Entries from "./forms/Entries.svelte";

  type Type = ReportParameter["type"];

  const types: [Type, string][] = [
    ["period", "Period"],
    ["date", "Date"],
    ["text", "Text"],
    ["integer", "Whole number"],
    ["number", "Number"],
    ["boolean", "Yes or no"],
  ];
  const defaults: Partial<Record<Type, string>> = { period: "last month", date: "today" };

  const editor = useEditor();
  const parameters = $derived(editor.definition.parameters ?? []);
  let opened = $state<number | undefined>(0);

  const setAll = (next: ReportParameter[]) =>
    editor.set([], "parameters", next.length > 0 ? next : undefined);

  function add() {
    let name = "period";
    for (let n = 2; parameters.some((one) => one.name === name); n++) name = `period${n}`;
    opened = parameters.length;
    setAll([...parameters, { name, type: "period", label: "Period", default: defaults.period }]);
  }
</script>

<SettingGroup title="Parameters">
  <p>
    A reader chooses their values above the pages. A schedule uses the defaults, unless it has its
    own.
  </p>
  <Entries entries={parameters} nameOf={labelOf} bind:opened onchange={setAll}>
    {#snippet children(parameter: ReportParameter, index: number)}
      {const base = $derived(["parameters", index])}
      {const { name, type } = $derived(parameter)}
      <Controls {base} form={[[text("name", "Name"), text("label", "Label", name)]]} />
      <SelectField
        label="Type"
        options={types}
        value={type}
        onchange={(next?: Type) =>
          editor.merge(base, { type: next, default: defaults[next!], choices: undefined })}
      />
      <ParameterField
        label="Default"
        {parameter}
        value={parameter.default?.toString()}
        timeZone={editor.definition.timeZone}
        onchange={(value?: string) => editor.set(base, "default", value)}
      />
      {#if type !== "boolean"}<Controls {base} form={[words("choices", "Choices", "Any")]} />{/if}
      <p>
        Write <code>{type === "period" ? "column in" : "column eq"} @{name}</code> in a filter, and
        <code>{`\${param.${name}}`}</code> in text.
      </p>
    {/snippet}
  </Entries>
  <Button icon={Plus} onclick={add}>Add a parameter</Button>
</SettingGroup>

<style>
  p {
    color: var(--color-muted);
  }

  code {
    color: var(--color-text);
  }
</style>
