export { Prerendered as default } from '../forms'
