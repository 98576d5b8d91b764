<!-- @component Edits a template. One with a fault is explained, and not passed on. -->
<script lang="ts">
  import Field from "../../settings/Field.svelte";
  import { templateFault } from "../tooltips/render-template.ts";

  interface Props {
    label: string;
    /** The ids that it may use, with their names. */
    columns: readonly { id: string; name: string }[];
    value: string | undefined;
    onchange: (value: string | undefined) => void;
  }

  let { label, columns, value, onchange }: Props = $props();
  // Derived in two steps, so that a change elsewhere in the map does not reset what is being typed.
  const saved = $derived(value ?? "");
  let text = $derived(saved);
  let area = $state<HTMLTextAreaElement>();

  const fault = $derived(templateFault(text, ["_id", ...columns.map(({ id }) => id)]));
  const placeholderFor = (id: string) => `\${item.${id}}`;

  function save() {
    if (!fault) onchange(text.trim() ? text : undefined);
  }

  function insert({ currentTarget: list }: { currentTarget: HTMLSelectElement }) {
    const { selectionStart = text.length, selectionEnd = text.length } = area ?? {};
    text = text.slice(0, selectionStart) + placeholderFor(list.value) + text.slice(selectionEnd);
    list.value = "";
    save();
  }
</script>

<Field {label}>
  {#snippet children(id)}
    <textarea
      {id}
      rows="2"
      maxlength="4000"
      spellcheck="false"
      placeholder="<b>{placeholderFor(columns[0]?.id ?? 'name')}</b>"
      aria-invalid={fault !== undefined}
      aria-describedby="{id}-note"
      bind:this={area}
      bind:value={text}
      onchange={save}></textarea>
    <p id="{id}-note" class={{ fault }} aria-live="polite">
      {fault ?? "Takes simple HTML, and formats as in ${item.price | #,##0.00}."}
    </p>
    <select aria-label="Insert a column in the {label.toLowerCase()}" onchange={insert}>
      <option value="">Insert a column…</option>
      {#each columns as column (column.id)}<option value={column.id}>{column.name}</option>{/each}
    </select>
  {/snippet}
</Field>

<style>
  textarea {
    font-family: ui-monospace, monospace;
    field-sizing: content;
  }

  p {
    color: var(--color-muted);
    font-size: var(--text-small);
  }

  .fault {
    color: var(--color-danger);
  }
</style>
