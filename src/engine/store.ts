import { Cell } from './cells/cell.js'
import { Layers } from './cells/layers.js'
import { Tree } from './cells/lazy-tree.js'
import { View } from './cells/view.js'
import { Drafts, type Draft } from './edits/drafts.js'
import { TypedTexts } from './edits/typed-texts.js'
import { Errors } from './errors/errors.js'
import { unboundPage, type Page } from './page.js'
import { Rulebook, type Config } from './rules/rulebook.js'
import { Runs } from './rules/runs.js'
import { Tester } from './rules/tester.js'
import { Saved } from './saved.js'
import { Types } from './shapes/types.js'
import { Transactions, type Change } from './transaction.js'

/**
 * All the state of one form, and the one argument of every step. Each part has one owner, and only
 * that owner's methods change it.
 */
export abstract class Store {
  readonly root = new Cell()
  readonly initial: unknown
  readonly rules: Rulebook
  /** The committed values. `writeModel` is the one way in. */
  readonly model: Tree
  /** The model with no draft over it. */
  readonly modelView: View
  /** The model with every draft over it. */
  readonly screen: View
  readonly drafts: Drafts
  readonly saved: Saved
  readonly typed = new TypedTexts(this)
  readonly errors = new Errors(this)
  readonly tester = new Tester(this)
  readonly runs = new Runs(this)
  readonly types = new Types(this)
  readonly transactions = new Transactions(this)
  /** Whatever shows the store puts itself here. */
  page: Page = unboundPage(this)
  /** Set on a server, where the store fills and empties only what its request may change. */
  bounds: { mayFill(cell: Cell): boolean; mayEmpty(object: Cell): boolean } | undefined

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

  // The engine knows nothing of requests and conflicts. These three are all that it asks of them.

  /** The user has edited a cell. */
  abstract afterEdit(cell: Cell): void
  /** Whether a request without an answer has carried anything at, above or below a cell. */
  abstract isInDoubt(cell: Cell): boolean
  /** The drafts of a transaction are settled, and nobody has been told yet. */
  abstract afterSettling(change: Change): void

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
