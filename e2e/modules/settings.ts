export const LIMIT = 100;
export const isDryRun: boolean = false;
export const limits: { daily: number } = { daily: 5 };
export const load = (): { retry: { isOn: boolean } } => ({ retry: { isOn: true } });
