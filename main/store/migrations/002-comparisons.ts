export const comparisons = ``;
