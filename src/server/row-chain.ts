interface Link<Id, Row> {
  id?: Id
  row?: Row
  previous: Link<Id, Row>
  next: Link<Id, Row>
}

/** Rows in order, where adding, moving or removing one takes the same time in a list of any length. */
export class RowChain<Id, Row> {
  readonly #links = new Map<Id, Link<Id, Row>>()
  /** Stands before the first row and after the last. */
  readonly #ends = {} as Link<Id, Row>
  #entries: [Id, Row][] | undefined

  constructor(rows: Iterable<readonly [Id, Row]>) {
    this.#ends.previous = this.#ends.next = this.#ends
    for (const [id, row] of rows) this.#insert(id, row, this.#ends.previous)
  }

  get(id: Id): Row | undefined {
    return this.#links.get(id)?.row
  }

  /** `null` means first. After a row that is not there means last. */
  add(id: Id, row: Row, after: Id | null): void {
    this.#insert(
      id,
      row,
      after === null ? this.#ends : (this.#links.get(after) ?? this.#ends.previous),
    )
  }

  /** It stays where it is if the row that it should follow is not there. */
  move(id: Id, after: Id | null): void {
    const row = this.get(id)
    if (!row || id === after || (after !== null && !this.#links.has(after))) return
    this.remove(id)
    this.add(id, row, after)
  }

  remove(id: Id): void {
    const link = this.#links.get(id)
    if (!link) return
    link.previous.next = link.next
    link.next.previous = link.previous
    this.#links.delete(id)
    this.#entries = undefined
  }

  entries(): [Id, Row][] {
    if (this.#entries) return this.#entries
    const entries: [Id, Row][] = []
    for (let link = this.#ends.next; link !== this.#ends; link = link.next)
      entries.push([link.id!, link.row!])
    return (this.#entries = entries)
  }

  #insert(id: Id, row: Row, previous: Link<Id, Row>): void {
    const link = { id, row, previous, next: previous.next }
    previous.next = link.next.previous = link
    this.#links.set(id, link)
    this.#entries = undefined
  }
}
