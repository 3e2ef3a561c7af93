// Assertions for the files that the type tests compile. Nothing here runs.

type Same<A, B> = (<T>() => T extends A ? 1 : 0) extends <T>() => T extends B ? 1 : 0 ? true : false

/** `typeOf(value).is<T>()` compiles only if the value's type is exactly `T`, which `any` is not. */
export declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...mismatch: Same<Actual, Expected> extends true ? [] : [actual: Actual]): void
}
