import { makeAutoObservable, reaction, toJS } from 'mobx'
import { sumOf, valueOf } from './shared.mjs'

class Counter {
  count = 0
  constructor() {
    makeAutoObservable(this)
  }
  increment() {
    this.count++
  }
}

class Values {
  constructor(values) {
    this.values = values
    makeAutoObservable(this)
  }
  set(key, value) {
    this.values[key] = value
  }
}

class Table {
  constructor(rows) {
    this.rows = rows
    makeAutoObservable(this)
  }
  get total() {
    return sumOf(this.rows)
  }
  edit(index, value) {
    this.rows[index].value = value
  }
  push(row) {
    this.rows.push(row)
  }
  removeFirst() {
    this.rows.shift()
  }
  splice(start, count, added) {
    this.rows.splice(start, count, ...added)
  }
  sort(compare) {
    this.rows.replace(this.rows.slice().sort(compare))
  }
}

export function counter() {
  const store = new Counter()
  return {
    increment: () => store.increment(),
    watch: (listener) => reaction(() => store.count, listener),
    read: () => store.count,
  }
}

export function record(values) {
  const store = new Values(values)
  return {
    set: (key, value) => store.set(key, value),
    watch: (key, listener) => reaction(() => store.values[key], listener),
    read: () => toJS(store.values),
  }
}

export function table(rows) {
  const store = new Table(rows)
  return {
    edit: (index, value) => store.edit(index, value),
    push: (row) => store.push(row),
    removeFirst: () => store.removeFirst(),
    splice: (start, count, added) => store.splice(start, count, added),
    sort: (compare) => store.sort(compare),
    watchRow: (index, listener) => reaction(() => store.rows[index].value, listener),
    watchFound: (id, listener) => reaction(() => valueOf(store.rows, id), listener),
    watchList: (listener) => reaction(() => store.rows.slice(), listener),
    total: () => store.total,
    snapshot: () => toJS(store.rows),
  }
}
