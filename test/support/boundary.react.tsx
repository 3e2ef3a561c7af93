import { Component, type ReactNode } from 'react'
import { onTestFinished, vi } from 'vitest'

const silence = (event: Event) => event.preventDefault()

/** An error boundary that adds what it catches to `errors`, and keeps React from logging it. */
export class Boundary extends Component<{ errors: unknown[]; children?: ReactNode }> {
  override state = { failed: false }

  constructor(props) {
    super(props)
    // React 18 throws each error at the window too.
    addEventListener('error', silence)
    onTestFinished(() => removeEventListener('error', silence))
  }

  static getDerivedStateFromError() {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {})
    onTestFinished(() => log.mockRestore())
    return { failed: true }
  }

  override componentDidCatch(error: unknown) {
    this.props.errors.push(error)
  }

  override render() {
    return this.state.failed ? 'failed' : this.props.children
  }
}
