import { model, type Stage } from 'duetto'

export const Locale = model('locale', { language: 'en' })

/** A custom stage that gives the messages of the current language. */
export function translation<Messages>(languages: Record<string, Messages>): Stage<'t', Messages> {
  return {
    field: 't',
    provide: (_, host) => host.derive(() => languages[host.scope.get(Locale).state.language]!),
  }
}
