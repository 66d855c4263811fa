name: easa-25
document: CS 25.1309, AMC 25.1309
standing: CS 25.1309 was read in the original up to (b)(4). The other figures come from secondary sources, and the options for assurance levels are unconfirmed. Confirm them against the basis agreed with your authority.
classes:
  catastrophic: {objective: 1e-9, dal: {level: A, pair: B, others: C}}
  hazardous: {objective: 1e-7, dal: {level: B, pair: C, others: D}}
  major: {objective: 1e-5, dal: {level: C, pair: D, others: E}}
  minor: {objective: 1e-3, dal: {level: D, others: E}}
latent: {binding: true, exempt_if_met: false, probability: 1e-3, residual_risk: 1e-5, limit_latency: 1e-3}
paragraphs:
  probability: CS 25.1309(b)
  missing-analysis: AMC 25.1309
  single-failure: CS 25.1309(b)(1)(ii)
  latent-probability: CS 25.1309(b)(4)
  fault-tolerance: CS 25.1309(b)(5)(i)
  residual-risk: CS 25.1309(b)(5)(ii)
  limit-latency: CS 25.1309(b)(5)(iii)
  dal: ARP4754A
  independence: ARP4761
  scenario: ARP4761
  fmes-coverage: ARP4761
