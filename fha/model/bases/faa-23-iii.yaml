# Under dal, level is that of the primary system and others that of a secondary one.
name: faa-23-iii
document: AC 23.1309-1E, class III
standing: The figures come from secondary sources, and the options for assurance levels are unconfirmed. Confirm them against the basis agreed with your authority.
classes:
  catastrophic: {objective: 1e-8, dal: {level: B, others: C}}
  hazardous: {objective: 1e-7, dal: C}
  major: {objective: 1e-5, dal: {level: C, others: D}}
  minor: {objective: 1e-3, dal: {level: D, others: E}}
paragraphs:
  probability: AC 23.1309-1E
  missing-analysis: AC 23.1309-1E
  single-failure: AC 23.1309-1E
  dal: AC 23.1309-1E
  independence: ARP4761
  scenario: ARP4761
  fmes-coverage: ARP4761
