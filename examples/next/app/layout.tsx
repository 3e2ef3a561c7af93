export const metadata = { title: 'Duetto in Next.js', icons: 'data:,' }

export default function Layout({ children }: LayoutProps<'/'>) {
  return (
    <html lang="en">
      <body>{children}</body>
    </html>
  )
}
