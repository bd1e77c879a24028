/** The build loads these as their text. */
declare module '*.hpp' {
  const text: string;
  export default text;
}

declare module '*.py' {
  const text: string;
  export default text;
}
