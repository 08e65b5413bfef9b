<!-- The small round sign in front of a row. -->
<script lang="ts">
  import Icon from "./Icon.svelte";

  const ICONS = { good: "check", plain: "cross", unsure: "warning", bad: "cross" } as const;
  const TONES = { good: "accent", plain: "quiet", unsure: "warning", bad: "danger" };
  const { state }: { state: keyof typeof ICONS } = $props();
</script>

<span class="tone-{TONES[state]}"><Icon name={ICONS[state]} /></span>

<style>
  span {
    --icon: 18px;
    display: grid;
    place-items: center;
    flex: none;
    width: 32px;
    height: 32px;
    border-radius: 50%;
  }
</style>
