<script lang="ts">
  import type { ListElement } from "#shared/api/reports/content.ts";
  import { useEditor } from "../editor.svelte.ts";
  import type { Path } from "../paths.ts";
  import { itemsOf, textOf } from "./list-text.ts";
  import TextWithFields from "./TextWithFields.svelte";

  let { base, items }: { base: Path; items: ListElement["items"] } = $props();
  /** Keeps the blank lines and the spaces of someone who is still typing. */
  let typed = $state("");

  const editor = useEditor();
  const text = $derived(textOf(items));

  function change(next: string) {
    typed = next;
    editor.set(base, "items", itemsOf(next));
  }
</script>

{#if text === undefined}
  <p>These items have styles or markers of their own, so they are set in the JSON.</p>
{:else}
  <TextWithFields
    label="Items, one to a line. Indent to nest"
    path={base}
    rows={4}
    value={textOf(itemsOf(typed)) === text ? typed : text}
    onchange={change}
  />
{/if}
