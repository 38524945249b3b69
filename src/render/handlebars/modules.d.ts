declare module "handlebars/dist/cjs/handlebars.js" {
  const bundle: typeof Handlebars & { default?: typeof Handlebars };
  export default bundle;
}

declare module "handlebars/dist/cjs/handlebars.runtime.js" {
  const bundle: typeof Handlebars & { default?: typeof Handlebars };
  export default bundle;
}
