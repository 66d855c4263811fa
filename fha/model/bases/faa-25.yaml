name: faa-25
document: 14 CFR 25.1309, AC 25.1309-1B
standing: 14 CFR 25.1309, after Amendment 25-152, was read in the original. The other figures come from secondary sources, and the options for assurance levels are unconfirmed. Confirm them against the basis agreed with your authority.
classes:
  catastrophic: {objective: 1e-9, allowance: 3, dal: {level: A, pair: B, others: C}}
  hazardous: {objective: 1e-7, allowance: 3, dal: {level: B, pair: C, others: D}}
  major: {objective: 1e-5, allowance: 2, dal: {level: C, pair: D, others: E}}
  minor: {objective: 1e-3, dal: {level: D, others: E}}
latent: {binding: true, probability: 1e-3, residual_risk: 1e-5, limit_latency: 1e-3}
paragraphs:
  probability: 14 CFR 25.1309(b)
  missing-analysis: AC 25.1309-1B
  single-failure: 14 CFR 25.1309(b)(1)(ii)
  latent-probability: 14 CFR 25.1309(b)(4)
  fault-tolerance: 14 CFR 25.1309(b)(5)(i)
  residual-risk: 14 CFR 25.1309(b)(5)(ii)
  limit-latency: 14 CFR 25.1309(b)(5)(iii)
  footing: AC 25.1309-1B, 7.6.1
  dal: ARP4754A
  independence: ARP4761
  scenario: ARP4761
  fmes-coverage: ARP4761
