export { SubmitRedirect as default } from '../forms'
