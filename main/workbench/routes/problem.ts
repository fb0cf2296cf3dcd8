export const problemRoutes = {};
