// Gives this plugin's types to those that install it. Keep the name in step with plugin.yml.
declare module "@plugins/MyPlugin" {
  export * from "#main";
  export { default } from "#main";
}
