/** The key under which a stand-in for some state gives that state's snapshot, for `snapshotOf`. */
export const SNAPSHOT: unique symbol = /* @__PURE__ */ Symbol()
