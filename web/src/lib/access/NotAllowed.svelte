<!-- @component Takes the place of a page that the caller's role does not reach. -->
<script lang="ts">
  import Lock from "@lucide/svelte/icons/lock";
  import { account } from "../shell/account.svelte.ts";
  import Button from "../ui/Button.svelte";
  import Notice from "../ui/Notice.svelte";

  let { title, detail, level }: { title: string; detail: string; level: 1 | 2 } = $props();
</script>

<Notice icon={Lock} {title} {detail} {level}>
  <Button variant="primary" onclick={() => (account.prompt = "asked")}>
    {account.caller ? "Sign in as someone else" : "Sign in"}
  </Button>
</Notice>
