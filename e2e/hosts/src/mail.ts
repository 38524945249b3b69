export const LIMIT: number = 100;
export const send = (_to: string): string => "real";
export default (_name: string): string => "real";
