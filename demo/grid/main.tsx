import { mount, Page } from '../shared/page'
import { GridPage } from './grid-page'
import { load } from './server'

load().then(
  (saved) => mount(<GridPage saved={saved} />),
  (error: Error) =>
    mount(<Page name="grid" title="The plan could not be loaded." intro={error.message} />),
)
