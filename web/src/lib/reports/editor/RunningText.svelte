<!-- @component A header or a footer that is one line of text. One with more is edited as blocks. -->
<script lang="ts">
  import type { ReportElement } from "#shared/api/reports/elements.ts";
  import Button from "../../ui/Button.svelte";
  import { useEditor } from "./editor.svelte.ts";
  import TextWithFields from "./forms/TextWithFields.svelte";
  import { partNames } from "./outline.ts";
  import type { Path } from "./paths.ts";

  interface Props {
    /** Of the section. */
    base: Path;
    part: "header" | "footer";
    blocks?: ReportElement[];
  }

  const BLANK: ReportElement = { kind: "text", role: "caption", text: "" };

  let { base, part, blocks = [] }: Props = $props();

  const editor = useEditor();
  const [first = BLANK, ...others] = $derived(blocks);

  function change(text: string) {
    if (blocks.length > 0 && text) editor.set(base, `${part}.0.text`, text);
    else editor.set(base, part, text ? [{ ...BLANK, text }] : undefined);
  }

  function openBlocks() {
    editor.choose([...base, part]);
    editor.tab = "Blocks";
  }
</script>

{#if others.length === 0 && first.kind === "text" && typeof first.text === "string"}
  <TextWithFields
    label={partNames[part]}
    placeholder="None"
    path={[...base, part]}
    rows={1}
    value={first.text}
    onchange={change}
  />
{:else}
  <Button onclick={openBlocks}>Edit the {part}’s blocks</Button>
{/if}
