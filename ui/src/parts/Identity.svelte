<!-- An account's mark, label and user. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Account } from "../bindings";

  const { account, children }: { account: Account; children?: Snippet } = $props();
</script>

<span class="identity">
  <span class="mark" style:background="var(--{account.colour})" aria-hidden="true">
    {[...account.label][0]}
  </span>
  <span class="grow">
    <strong class="block"><bdi>{account.label}</bdi></strong>
    {#if account.user}<span class="block quiet small"><bdi>{account.user}</bdi></span>{/if}
    {@render children?.()}
  </span>
</span>

<style>
  .identity {
    display: flex;
    flex: 1;
    align-items: center;
    gap: var(--s3);
  }
  .mark {
    display: grid;
    place-items: center;
    flex: none;
    width: 44px;
    height: 44px;
    overflow: hidden;
    border-radius: 12px;
    color: #fff;
    font-size: 19px;
    font-weight: 600;
    text-transform: uppercase;
  }
</style>
