import { info } from "./log.js";
import { limits, load } from "./settings.js";

info("loaded");
const [known, { retry }] = [limits, load()];

export const daily = () => known.daily;
export const retries = () => retry.isOn;
