export default function Home() {
  return (
    <>
      <h1>Home</h1>
      <p>Sign up, with JavaScript or without. Then change your settings, which save themselves.</p>
    </>
  )
}
