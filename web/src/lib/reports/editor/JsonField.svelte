<!-- @component The definition, or a part of it, as JSON. It takes effect whenever it is valid. -->
<script lang="ts">
  import Button from "../../ui/Button.svelte";
  import type { Fault } from "../preview.svelte.ts";
  import { useEditor } from "./editor.svelte.ts";
  import { placeInJson } from "./json-place.ts";
  import { isWithin, parsePath, valueAt, type Path } from "./paths.ts";
  import { readDefinition } from "./read-definition.ts";

  let { label, path }: { label: string; path: Path } = $props();
  let field: HTMLTextAreaElement;

  const editor = useEditor();
  const id = $props.id();
  const key = $derived(path.join("."));
  const value = $derived(editor.at(path));
  /** What was typed stays as typed, until something else changes the value. */
  const typed = $derived(
    editor.typedJson?.key === key && editor.typedJson.value === value
      ? editor.typedJson
      : undefined,
  );
  const text = $derived(typed?.text ?? JSON.stringify(value, null, 2));
  const serverFault = $derived(
    editor.faultPath && isWithin(editor.faultPath, path) ? editor.fault : undefined,
  );
  const fault = $derived(typed?.fault ?? serverFault);

  function read() {
    const reading = readDefinition(field.value, editor.definition, path);
    if ("fault" in reading) {
      editor.typedJson = { key, text: field.value, value, fault: reading.fault };
      return;
    }
    editor.typedJson = { key, text: field.value, value: valueAt(reading.definition, path) };
    editor.draft.change(reading.definition, `JSON ${key}`);
  }

  function show(place: NonNullable<Fault["path"]>) {
    const { start, end } = placeInJson(text, parsePath(place).slice(path.length));
    field.focus();
    field.setSelectionRange(start, end);
    const share = text.slice(0, start).split("\n").length / text.split("\n").length;
    field.scrollTop = share * field.scrollHeight - field.clientHeight / 2;
  }
</script>

<div class="json">
  <textarea
    bind:this={field}
    aria-label={label}
    aria-invalid={fault !== undefined}
    aria-describedby={id}
    spellcheck="false"
    autocapitalize="off"
    wrap="off"
    value={text}
    oninput={read}></textarea>
  <div {id} class="verdict" aria-live="polite">
    {#if fault}
      <p>{fault.detail}</p>
      {#if fault.path}<Button onclick={() => show(fault.path!)}>Find it</Button>{/if}
      {#if typed?.fault}
        <Button onclick={() => (editor.typedJson = undefined)}>Go back to the last valid</Button>
      {/if}
    {/if}
  </div>
</div>

<style>
  .json {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: var(--space-2);
  }

  textarea {
    flex: 1;
    min-height: 16rem;
    font-family: ui-monospace, "Cascadia Mono", Menlo, Consolas, monospace;
    font-size: var(--text-small);
    resize: none;

    &[aria-invalid="true"] {
      border-color: var(--color-danger);
    }
  }

  .verdict {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-2);
  }

  p {
    width: 100%;
    color: var(--color-danger);
    font-size: var(--text-dense);
    overflow-wrap: anywhere;
  }
</style>
