/**
 * The bundle's `string-width`, with which yargs lays out the help. That is all ASCII, and the real one builds
 * Unicode tables as it loads, which is over half of what yargs adds to every start.
 */
export default function plainWidth(text: string): number {
  return text.length;
}
