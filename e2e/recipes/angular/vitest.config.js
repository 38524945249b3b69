// `ng test` needs neither this file nor test-setup.js. They let Vitest alone run the tests.
export default { test: { environment: "happy-dom", globals: true, setupFiles: "test-setup.js" } };
