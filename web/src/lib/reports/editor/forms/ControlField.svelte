<!-- @component One control of a form, with the server's word on it if that has found a fault there. -->
<script lang="ts">
  import Field from "../../../settings/Field.svelte";
  import NumberField from "../../../settings/NumberField.svelte";
  import SelectField from "../../../settings/SelectField.svelte";
  import SettingCheck from "../../../settings/SettingCheck.svelte";
  import { useEditor } from "../editor.svelte.ts";
  import { isObject, parsePath, type Path } from "../paths.ts";
  import ColorField from "./ColorField.svelte";
  import { fits, valueOf, type Control, type Option, type Source } from "./controls.ts";
  import FileField from "./FileField.svelte";
  import TextWithFields from "./TextWithFields.svelte";

  let { base, control, source }: { base: Path; control: Control; source?: Source } = $props();

  const editor = useEditor();
  const { label, placeholder, at } = $derived(control);
  const path = $derived([...base, ...parsePath(at)]);
  const value = $derived(source ? source.at(at) : editor.at(path));
  const owner = $derived(source ? {} : editor.at(path.slice(0, -1)));
  const isShown = $derived(fits(control, value) && (owner === undefined || isObject(owner)));
  const written = $derived([value ?? []].flat().map(String).join(", "));
  const fault = $derived(editor.faultAt(path));

  const set = (next: unknown) => (source ? source.set(at, next) : editor.set(base, at, next));
  const asText = (options: readonly Option[]) =>
    options.map(([option, name]) => [String(option), name] as const);
</script>

<div class="control">
  {#if !isShown}
    <Field {label}>
      {#snippet children(id)}<input {id} disabled value="Set in the JSON" />{/snippet}
    </Field>
  {:else if control.type === "select"}
    {const { options } = $derived(control)}
    <SelectField
      {label}
      options={asText(options)}
      none={placeholder}
      value={written}
      onchange={(chosen?: string) => set(options.find(([one]) => String(one) === chosen)?.[0])}
    />
  {:else if control.type === "check"}
    {const byDefault = $derived(control.byDefault ?? false)}
    <SettingCheck
      {label}
      checked={Boolean(value ?? byDefault)}
      onchange={(isOn) => set(isOn === byDefault ? undefined : isOn)}
    />
  {:else if control.type === "number"}
    <NumberField {...control} value={value as number | undefined} onchange={set} />
  {:else if control.type === "color"}
    <ColorField {label} {placeholder} value={written} onchange={set} />
  {:else if control.type === "file"}
    <FileField {label} of={control.of} value={written} onchange={set} />
  {:else if control.type === "line" || control.type === "paragraph"}
    {const isRequired = $derived(control.required)}
    <TextWithFields
      {label}
      {placeholder}
      {path}
      rows={control.type === "line" ? 1 : 4}
      value={written}
      onchange={(typed: string) => set(typed || isRequired ? typed : undefined)}
    />
  {:else}
    <Field {label}>
      {#snippet children(id)}
        <input
          {id}
          {placeholder}
          type={control.type === "password" ? "password" : "text"}
          autocomplete={control.type === "password" ? "new-password" : "off"}
          aria-invalid={fault !== undefined}
          value={written}
          onchange={({ currentTarget }) => set(valueOf(control, currentTarget.value))}
        />
      {/snippet}
    </Field>
  {/if}
  {#if fault}<p>{fault}</p>{/if}
</div>

<style>
  .control {
    flex: 1 1 0;
    min-width: 0;
  }

  input[aria-invalid="true"] {
    border-color: var(--color-danger);
  }

  p {
    margin-top: 2px;
    color: var(--color-danger);
    font-size: var(--text-small);
    overflow-wrap: anywhere;
  }
</style>
