/** The page's bundle takes an icon in as text. */
declare module '*.svg' {
  const text: string;
  export default text;
}
