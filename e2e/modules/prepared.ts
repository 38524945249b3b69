export const prepared = { isReady: false };
