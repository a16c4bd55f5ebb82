export { VetDevtools } from './vet-devtools.js'
