import { stub } from "mocker-ts";
import { settingsModule } from "./mocks/settings-module.mock.js";

settingsModule.LIMIT = 4;
stub(settingsModule.load).returns({ retry: { isOn: false } });

export { settingsModule };
