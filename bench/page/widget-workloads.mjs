// A page of disclosures: a button that shows and hides a panel. `open` controls them all, unless it
// is undefined.
const disclosures = {
  initial: () => ({ count: 0, open: undefined, own: false }),
  actions: {
    show: (s, props) => Object.assign(s, props),
    click: (s) => (s.own = !s.own),
  },
  expected: ({ count, open, own }) => Array(count).fill(`${open ?? own} ${!(open ?? own)} true`),
  shown: (container) =>
    [...container.querySelectorAll('button')].map(({ id, ariaExpanded, nextSibling: panel }) => {
      const isLabelled = document.getElementById(panel.getAttribute('aria-labelledby'))?.id === id
      return `${ariaExpanded} ${panel.hidden} ${isLabelled}`
    }),
}

export const clickAll = (container) =>
  container.querySelectorAll('button').forEach((button) => button.click())

const COUNT = 1000
const show = (count, open) => ['show', { count, open }]

export const widgetWorkloads = [
  {
    id: 'mount-widgets',
    title: 'Mount 1,000',
    prepare: () => [show(0)],
    step: () => show(COUNT),
    mounts: COUNT,
  },
  {
    id: 'control-widgets',
    title: 'Open or close 1,000 by a prop',
    setup: () => [show(COUNT, false)],
    step: (n) => show(COUNT, n % 2 === 0),
    updates: COUNT,
  },
  {
    id: 'click-widgets',
    title: 'Click each of 1,000',
    setup: () => [show(COUNT)],
    step: () => ['click'],
    updates: COUNT,
  },
  {
    id: 'unmount-widgets',
    title: 'Unmount 1,000',
    prepare: () => [show(COUNT)],
    step: () => show(0),
  },
].map((workload) => ({ ...workload, scenario: disclosures }))
