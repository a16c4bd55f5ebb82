import { SignUpForm } from './form'

export default function SignUpPage() {
  return (
    <>
      <h1>Sign up</h1>
      <SignUpForm />
    </>
  )
}
