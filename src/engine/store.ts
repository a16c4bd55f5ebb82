import { Cell } from './cells/cell.js'
import { View } from './cells/view.js'
import type { Owned } from './owned.js'
import { Rulebook, type Config } from './rules/rulebook.js'
import { Tree } from './cells/lazy-tree.js'
import { Types } from './shapes/types.js'
import { Errors } from './errors/errors.js'
import { Drafts, type Draft, type Edit } from './edits/drafts.js'
import type { LinksOfCalls } from './rules/linking.js'
import type { Page } from './page.js'
import { Saved } from './saved.js'
import { Runs } from './rules/runs.js'
import { Tester } from './rules/tester.js'
import { Layers } from './cells/layers.js'
import { Transactions, type Change } from './transaction.js'
import { TypedTexts } from './edits/typed-texts.js'

/** Set on a server, where the store must keep to what a request may change, and to a bounded time. */
interface Bounds {
  mayFill(cell: Cell): boolean
  mayEmpty(object: Cell): boolean
  /** Whether there is time for one more trial, in a group of so many drafts. */
  mayTry(drafts: number): boolean
}

/**
 * All the state of one form, and the one argument of every step. Each part has one owner, and only
 * that owner's methods change it.
 */
export abstract class Store {
  readonly root = new Cell()
  readonly initial: unknown
  readonly rules: Owned<Rulebook>
  /** The committed values. `writeModel` is the one way in. */
  readonly model: Tree
  /** The model with no draft over it. */
  readonly modelView: View
  /** The model with every draft over it. */
  readonly screen: View
  readonly drafts: Owned<Drafts>
  readonly saved: Owned<Saved>
  readonly typed: Owned<TypedTexts> = new TypedTexts(this)
  readonly errors: Owned<Errors> = new Errors(this)
  readonly tester = new Tester(this)
  readonly runs = new Runs(this)
  readonly types = new Types(this)
  readonly transactions: Owned<Transactions> = new Transactions(this)
  /** Whatever shows the store puts itself here. */
  page!: Page
  /** By cell, the messages of the tests in `warns`, which keeps them here. */
  warnings: ReadonlyMap<Cell, readonly string[]> | undefined
  bounds: Bounds | undefined
  /** Set once a call of `vet` has brought a link, of which the config knows nothing. */
  linksOfCalls: LinksOfCalls | undefined
  /** For a feature that takes an edit as the answer to a question, such as a conflict. */
  beforeEdit: ((edit: Edit) => void) | undefined

  constructor(initial: unknown, config: Config) {
    const layers = new Layers<Draft>()
    this.initial = initial
    this.rules = new Rulebook(config)
    this.model = new Tree(this.root, initial)
    this.modelView = new View(this.model)
    this.screen = new View(this.model, layers)
    this.drafts = new Drafts(this, layers)
    this.saved = new Saved(this)
  }

  // The engine knows nothing of requests and conflicts. These two are all that it asks of them.

  /** Whether a request without an answer has carried anything at, above or below a cell. */
  abstract isInDoubt(cell: Cell): boolean
  /** The drafts of a transaction are settled, and nobody has been told yet. */
  abstract afterSettling(change: Change): void

  /** Starts what the config's tests bring along. They do nothing before an edit or a validation. */
  startFeatures(): void {
    for (const start of this.rules.compiled.features) start(this)
  }

  /** Starts over from a record. The config and the watchers stay. */
  reset(record: unknown): void {
    // An input that holds text which the store has not heard of must be rewritten too.
    this.page.notice(this.root)
    this.model.write(this.root, { value: record })
    this.saved.reset(record)
    this.runs.forgetAll()
    for (const owner of [
      this.drafts,
      this.typed,
      this.errors,
      this.types,
      this.tester,
      this.transactions,
    ])
      owner.reset()
  }
}
