/** The build loads an ECL file as its text. */
declare module '*.ecl' {
  const text: string;
  export default text;
}
