import { ActionAutosave } from '../forms'
import { withSettings } from '../with-settings'

export default withSettings(ActionAutosave)
