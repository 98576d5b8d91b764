<script lang="ts">
  import type { TextDefinition } from "#shared/api/views/dashboard.ts";
  import type { ViewProps } from "../../views/view-props.ts";
  import { renderMarkdown } from "./markdown.ts";

  let { definition }: ViewProps<TextDefinition> = $props();

  const fill = (box: HTMLElement) => box.replaceChildren(renderMarkdown(definition.markdown));
</script>

<!-- It scrolls, and so the keyboard must reach it. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div tabindex="0" {@attach fill}></div>

<style>
  div {
    position: absolute;
    inset: 0;
    padding: var(--space-3) var(--space-4);
    overflow: auto;
    outline-offset: -2px;
    overflow-wrap: anywhere;

    :global {
      > * {
        margin: 0 0 var(--space-2);
      }

      > :last-child {
        margin-bottom: 0;
      }

      h4,
      h5,
      h6 {
        margin-bottom: var(--space-1);
        font-size: inherit;
        font-weight: 600;
      }

      h4 {
        font-size: var(--text-heading);
      }

      ul,
      ol {
        padding-left: var(--space-5);
      }

      blockquote {
        padding-left: var(--space-3);
        border-left: 3px solid var(--color-line);
        color: var(--color-muted);
      }

      img {
        max-width: 100%;
      }

      table {
        border-collapse: collapse;
      }

      th,
      td {
        padding: var(--space-1) var(--space-2);
        border-bottom: var(--border);
      }

      hr {
        border: none;
        border-top: var(--border);
      }
    }
  }
</style>
