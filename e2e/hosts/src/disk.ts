export const read = (_path: string): string => "real";
