<!-- @component Takes the key from a sign-in link. It is in the fragment, which no server is sent. -->
<script lang="ts">
  import KeyRound from "@lucide/svelte/icons/key-round";
  import { goto } from "$app/navigation";
  import { resolve } from "$app/paths";
  import { page } from "$app/state";
  import { explain } from "#client/problems.ts";
  import { account } from "$lib/shell/account.svelte.ts";
  import PageTitle from "$lib/shell/PageTitle.svelte";
  import { homePath } from "$lib/shell/paths.ts";
  import Button from "$lib/ui/Button.svelte";
  import LoadingBar from "$lib/ui/LoadingBar.svelte";
  import Notice from "$lib/ui/Notice.svelte";

  let checking = $state(false);
  let detail = $state("Open the sign-in link that Cartable printed, or paste its key.");

  const key = $derived(new URLSearchParams(page.url.hash.slice(1)).get("key"));

  async function signIn(linkedKey: string) {
    checking = true;
    // First of all, so that the key stays neither in the address bar nor behind Back.
    await goto(resolve("/signin"), { replaceState: true });
    try {
      await account.signIn(linkedKey);
      account.prompt = undefined;
    } catch (error) {
      detail = explain(error);
    } finally {
      checking = false;
    }
  }

  $effect(() => {
    if (key) void signIn(key);
  });

  $effect(() => {
    if (account.caller && !key && !checking) void goto(homePath, { replaceState: true });
  });
</script>

<PageTitle parts={["Sign in"]} />

{#if checking}
  <LoadingBar label="Signing in" />
{:else}
  <Notice icon={KeyRound} level={1} title="Sign in" {detail}>
    <Button variant="primary" onclick={() => (account.prompt = "asked")}>Paste a key</Button>
    <Button href={homePath}>All workbooks</Button>
  </Notice>
{/if}
