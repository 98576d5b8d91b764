<!-- @component A picture or a font: one of the workbook's files, or one that goes into the definition. -->
<script lang="ts">
  import { formatBytes } from "../../../values/format-quantity.ts";
  import { versionKey } from "../../../detail/workbook-parts.ts";
  import Field from "../../../settings/Field.svelte";
  import { toasts } from "../../../shell/toasts.svelte.ts";
  import Button from "../../../ui/Button.svelte";
  import { latest } from "../../../ui/latest.svelte.ts";
  import { chooseFile, dataUriOf } from "../choose-file.ts";
  import { useEditor } from "../editor.svelte.ts";

  interface Props {
    label: string;
    of: keyof typeof endings;
    value: string;
    onchange: (source: string) => void;
  }

  const endings = { picture: [".png", ".jpg", ".jpeg"], font: [".ttf", ".otf"] };
  /** A saved definition holds 1 MiB, and a file grows by a third in it. */
  const MOST_BYTES = 500_000;

  let { label, of, value, onchange }: Props = $props();

  const editor = useEditor();
  const files = latest(
    () => versionKey(editor.workbook),
    (signal) => editor.api.files(editor.workbook.id, signal),
  );
  const suits = (name: string) => endings[of].some((ending) => name.toLowerCase().endsWith(ending));
  const names = $derived((files.value ?? []).map(({ name }) => name).filter(suits));
  const isInline = $derived(value.startsWith("data:"));

  async function embed(file: File) {
    if (file.size <= MOST_BYTES) {
      onchange(await dataUriOf(file));
      return;
    }
    const text = `${file.name} is over ${formatBytes(MOST_BYTES)}. Add it under Files, and choose it by name.`;
    toasts.show({ text, isError: true });
  }
</script>

<div class="source">
  <Field {label}>
    {#snippet children(id)}
      <input
        {id}
        list="{id}-files"
        placeholder={isInline ? "Kept in the report" : "A file of the workbook"}
        value={isInline ? "" : value}
        onchange={({ currentTarget }) => onchange(currentTarget.value.trim())}
      />
      <datalist id="{id}-files">
        {#each names as name (name)}<option>{name}</option>{/each}
      </datalist>
    {/snippet}
  </Field>
  <Button onclick={() => chooseFile(endings[of].join(), embed)}>Browse…</Button>
</div>

<style>
  .source {
    display: flex;
    align-items: end;
    gap: var(--space-1);
  }
</style>
