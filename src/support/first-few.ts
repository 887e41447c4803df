/** A list for a message, cut short if it is long. */
export function firstFew(items: readonly string[], most: number): string {
  return [...items.slice(0, most), ...(items.length > most ? ['…'] : [])].join(', ');
}
