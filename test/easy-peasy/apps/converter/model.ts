import { action, computed, effectOn, reducer, thunk, thunkOn } from 'easy-peasy'
import type { Action, Computed, EffectOn, Reducer, Thunk, ThunkOn } from 'easy-peasy'

export type Currency = 'EUR' | 'GBP' | 'USD'
export type Rates = Partial<Record<Currency, number>>

export interface Injections {
  fetchRates(base: Currency): Promise<Rates>
  setTitle(title: string): void
}

type AppThunk<Model extends object, Payload = void> = Thunk<Model, Payload, Injections, StoreModel>

interface RatesModel {
  byBase: Record<string, Rates>
  received: Action<RatesModel, { base: Currency; rates: Rates }>
  load: AppThunk<RatesModel, Currency>
  onSwap: ThunkOn<RatesModel, Injections, StoreModel>
}

interface FormModel {
  amount: number
  from: Currency
  to: Currency
  result: Computed<FormModel, number | undefined, StoreModel>
  setAmount: Action<FormModel, number>
  swap: Action<FormModel>
  onPairChanged: EffectOn<FormModel, StoreModel, Injections>
}

export interface StoreModel {
  rates: RatesModel
  form: FormModel
  requests: Reducer<number>
}

export const model: StoreModel = {
  rates: {
    byBase: {},
    received: action((state, { base, rates }) => {
      state.byBase[base] = rates
    }),
    load: thunk(async (actions, base, { injections }) => {
      actions.received({ base, rates: await injections.fetchRates(base) })
    }),
    onSwap: thunkOn(
      (_actions, storeActions) => storeActions.form.swap,
      async (actions, _target, { getState, getStoreState }) => {
        const { from } = getStoreState().form
        if (!getState().byBase[from]) await actions.load(from)
      },
    ),
  },
  form: {
    amount: 1,
    from: 'EUR',
    to: 'USD',
    result: computed(
      [(state) => state.amount, (state, { rates }) => rates.byBase[state.from]?.[state.to]],
      (amount, rate) => rate && amount * rate,
    ),
    setAmount: action((state, amount) => {
      state.amount = amount
    }),
    swap: action((state) => {
      ;[state.from, state.to] = [state.to, state.from]
    }),
    onPairChanged: effectOn(
      [(state) => state.from, (state) => state.to],
      (_actions, { current }, { injections }) => {
        injections.setTitle(current.join(' to '))
      },
    ),
  },
  requests: reducer((count = 0, { type }) => count + Number(type === '@thunk.rates.load(start)')),
}
