<script lang="ts">
  import ViewFrame from '../components/ViewFrame.svelte';
</script>

<ViewFrame title="Datasets"><p></p></ViewFrame>
