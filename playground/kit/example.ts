import type { ScopeEntry } from 'duetto'
import type { ComponentType } from 'react'
import type { Component } from 'solid-js'

/** One page of the playground. */
export interface Example {
  /** Its folder under `examples/`, and its address: `#/cart`. */
  slug: string
  /** Its name in the navigation. */
  label: string
  title: string
  summary: string
  /** Something worth trying first. */
  hint: string
  /** What the scope that both panes share provides. */
  provide: ScopeEntry[]
  React: ComponentType
  Solid: Component
  /** The files to show, in order: those with no framework, then the views. */
  shared: string[]
  views: string[]
}

/** The two frameworks on stage. */
export type Voice = 'react' | 'solid'
