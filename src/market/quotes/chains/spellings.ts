/** Makes one name of SPX and spx, so that a slip in case does not split a chain. */
export class Spellings {
  private readonly byFolded = new Map<string, string>();

  /** The spelling in which this name was first seen. */
  first(name: string): string {
    const folded = name.normalize('NFKC').toLowerCase().replace(/\.$/, '');
    if (!this.byFolded.has(folded)) this.byFolded.set(folded, name);
    return this.byFolded.get(folded) ?? name;
  }
}
