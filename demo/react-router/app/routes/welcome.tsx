export default function Welcome() {
  return (
    <>
      <h1>Welcome</h1>
      <p>You are signed up.</p>
    </>
  )
}
