exports.host = require("node:os").hostname;
