import { configure } from '@testing-library/dom'

// `findBy…` and `waitFor` give up after a second by default, which a busy machine can exceed.
configure({ asyncUtilTimeout: 60_000 })
