/** A stylesheet that is imported goes into the bundle's own. */
declare module '*.css';

declare module '*.svg' {
  const text: string;
  export default text;
}
