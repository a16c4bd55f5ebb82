import { SaveButton } from '../forms'
import { withSettings } from '../with-settings'

export default withSettings(SaveButton)
