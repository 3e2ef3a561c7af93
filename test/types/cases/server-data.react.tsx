import { model, type ThunkStatus } from 'duetto'
import { Provider, useField, useLocalStore, usePending, useStatus } from 'duetto/react'
import { typeOf } from '../expect.js'
import { dialog, issues } from './server-data.js'

typeOf(useStatus(issues, 'remove', 1)).is<ThunkStatus<[id: number], number>>()
typeOf(usePending() + usePending(issues)).is<number>()
typeOf(useLocalStore(dialog, { key: 1, input: 'a' })[0].title).is<string>()
// @ts-expect-error a key is a string or a number
useStatus(issues, 'remove', {})

const [city, setCity] = useField(issues, ['address', 'city'])
typeOf(city).is<string>()
setCity((old) => old.trim())
// @ts-expect-error a city is a string
setCity(1)
const [lat, setLat] = useField(issues, ['address', 'geo', 'lat'])
typeOf(lat).is<number | undefined>()
// @ts-expect-error only the way to it may be missing
setLat(undefined)
declare const index: number
typeOf(useField(issues, ['list', index, 'title'])[0]).is<string>()
typeOf(useField(issues, ['list', 0, 'id'])[0]).is<number>()
typeOf(useField(model('app', {}).mount({ issues }), ['issues', 'page'])[0]).is<number>()
// @ts-expect-error there is no such key
useField(issues, ['address', 'town'])
// @ts-expect-error a string has no fields
useField(issues, ['address', 'city', 'length'])
// @ts-expect-error a computed value has no setter
useField(issues, ['next'])
// @ts-expect-error a path needs a key
useField(issues, [])

Provider({ provide: [issues], load: { issues: { page: 2 } } })
// @ts-expect-error a load is a snapshot
Provider({ load: '{}' })
