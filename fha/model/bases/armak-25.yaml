name: armak-25
document: АП-25, Р-4761
standing: The figures come from secondary sources, and the class totals and the options for assurance levels are unconfirmed. Confirm them against the basis agreed with your authority.
terms: armak
classes:
  catastrophic: {objective: 1e-9, total: 1e-7, dal: {level: A, pair: B, others: C}}
  hazardous: {objective: 1e-7, total: 1e-6, dal: {level: B, pair: C, others: D}}
  major: {objective: 1e-5, total: 1e-4, dal: {level: C, pair: D, others: E}}
  minor: {objective: 1e-3, dal: {level: D, others: E}}
paragraphs:
  probability: АП-25, А-0, 3.3
  missing-analysis: Р-4761
  single-failure: АП-25, А-0, 3.3
  class-total: АП-25, А-0, 3.3
  dal: Р-4754
  independence: Р-4761
  scenario: Р-4761
  fmes-coverage: Р-4761
