<script lang="ts">
  import ViewFrame from '../components/ViewFrame.svelte';
</script>

<ViewFrame title="Merge"><p></p></ViewFrame>
