export const date = (): Date => new Date(1);
