export const fits = ``;
