# A level that the class already lowers is not lowered again for independent items.
name: easa-27-ii
document: CS 27.1309, AMC1 27.1309, class II
standing: The figures come from secondary sources, and the options for assurance levels are unconfirmed. Confirm them against the basis agreed with your authority.
classes:
  catastrophic: {objective: 1e-7, dal: C}
  hazardous: {objective: 1e-6, dal: C}
  major: {objective: 1e-5, dal: {level: C, pair: D, others: E}}
  minor: {objective: 1e-3, dal: {level: D, others: E}}
paragraphs:
  probability: AMC1 27.1309
  missing-analysis: AMC1 27.1309
  single-failure: CS 27.1309
  dal: AMC1 27.1309, ARP4754A
  independence: ARP4761
  scenario: ARP4761
  fmes-coverage: ARP4761
