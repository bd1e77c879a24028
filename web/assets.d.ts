/** A stylesheet that is imported goes into the bundle's own, unless it is imported `with { type: 'text' }`. */
declare module '*.css' {
  const text: string;
  export default text;
}

declare module '*.svg' {
  const text: string;
  export default text;
}
