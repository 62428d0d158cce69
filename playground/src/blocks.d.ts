/** A block of code in the docs. See `vite.config.ts`. */
declare module "*&block" {
  const text: string;
  export default text;
}
