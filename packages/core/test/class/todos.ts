export interface Todo {
  id: number
  done: boolean
}

export class Todos {
  todos: Todo[]
  nextId = 1
  constructor(count = 0) {
    this.todos = Array.from({ length: count }, () => ({ id: this.takeId(), done: false }))
  }
  get open() {
    return this.todos.filter((todo) => this.isOpen(todo))
  }
  isOpen(todo: Todo) {
    return !todo.done
  }
  find(id: number) {
    return this.todos.find((todo) => todo.id === id)
  }
  takeId() {
    return this.nextId++
  }
  add() {
    this.todos.push({ id: this.takeId(), done: false })
  }
  remove(todo: Todo) {
    this.todos.splice(this.todos.indexOf(todo), 1)
  }
  async run(work: (self: Todos) => unknown) {
    return work(this)
  }
}
