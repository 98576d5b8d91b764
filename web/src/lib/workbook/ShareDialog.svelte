<script lang="ts">
  import { toasts } from "../shell/toasts.svelte.ts";
  import { Problem } from "#shared/problem.ts";
  import FormDialog from "../ui/FormDialog.svelte";

  let { onclose }: { onclose: () => void } = $props();

  const link = publicLink();

  function publicLink() {
    const address = new URL(location.href);
    // An import's report is for its owner alone.
    if (address.searchParams.has("import")) address.searchParams.delete("import");
    return address.href;
  }

  async function copy() {
    try {
      await navigator.clipboard.writeText(link);
    } catch {
      const detail = "The browser did not allow copying. Select the link and copy it yourself.";
      throw new Problem(403, "clipboard-refused", detail);
    }
    toasts.show({ text: "Link copied." });
  }
</script>

<FormDialog title="Share" action="Copy link" onsubmit={copy} {onclose}>
  <p>Anyone can open this link without signing in. It keeps your search, order and map position.</p>
  <label>
    Link
    <input readonly value={link} onfocus={(event) => event.currentTarget.select()} />
  </label>
</FormDialog>
